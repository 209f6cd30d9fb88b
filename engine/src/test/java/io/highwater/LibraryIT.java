package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library as an embedder has it: in a JVM with no flags, and without the command line's dependencies. */
@Timeout(300)
class LibraryIT {
    private static final String PANCAKES = "docs/examples/pancakes/Pancakes.java";

    private static final String VECTOR = "jdk.incubator.vector";

    /** The last search is long enough to warm up the vector kernel. */
    private static final String EVERY_SEARCH = """
            import io.highwater.*;
            import java.nio.file.Path;
            public class Main { public static void main(String[] arguments) throws Exception {
                for (Algorithm algorithm : Algorithm.values()) {
                    Task task = Task.pddl(Path.of("docs/examples/harbour/problem.pddl"));
                    System.out.println(new Planner(task, Options.builder().algorithm(algorithm).build()).solve().outcome());
                }
                Task hard = Task.sas(Path.of("engine/src/test/resources/exhaustive/tiles-3x4.sas"));
                Options brief = Options.builder().algorithm(Algorithm.GBFS).timeLimit(java.time.Duration.ofSeconds(1)).build();
                System.out.println(new Planner(hard, brief).solve().outcome());
            }}""";

    @TempDir
    Path directory;

    private record Output(int exitCode, String stdout, String stderr) {}

    /** A comment after a {@code println} is what it prints. */
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/library.md", "docs/own-problems.md"})
    void theManualsSnippetsRun(String page) throws Exception {
        String manual = Files.readString(Path.of("..", page));
        List<String> snippets = matches("(?s)```java\n(.*?)```", manual);
        assertFalse(snippets.isEmpty());
        for (String snippet : snippets) {
            String program = snippet.startsWith("import") ? snippet : """
                    import io.highwater.*;
                    import java.nio.file.*;
                    import java.time.*;
                    import java.util.*;
                    import java.util.concurrent.*;
                    import java.util.function.*;
                    class Snippet { public static void main(String[] arguments) throws Exception {
                    """ + snippet + "}}";
            Path source = Files.writeString(directory.resolve("Snippet.java"), program);
            Output output = java(libraryClassPath(), source.toString());
            assertEquals(0, output.exitCode(), output.stderr());
            List<String> promised = matches("println\\(.*\\); // (.*)", snippet);
            assertFalse(promised.isEmpty(), snippet);
            assertTrue(output.stdout().lines().toList().containsAll(promised), output.stdout());
            // From Java 24 on, the JVM itself warns of Agrona 1.
            assertEquals("", output.stderr().replaceAll("WARNING: .*\\R", ""));
        }
    }

    @Test
    void thePancakeExampleRuns() throws Exception {
        Output output = java(libraryClassPath(), PANCAKES, "16");
        assertEquals(0, output.exitCode(), output.stderr());
        assertEquals(4, matches("SGE: +(\\d+) flips", output.stdout()).size());
    }

    /** The puzzle is Korf's twelfth, and the tour's optimum is from trying every order. */
    @ParameterizedTest
    @CsvSource({
        "tiles/Tiles.java, 1 14 1 9 6 4 8 12 5 7 2 3 0 10 11 13 15, 45",
        "tiles/Tiles.java, 3 14 1 9 6 4 8 12 5 7 2 3 0 10 11 13 15, 45",
        "tsptw/Tsptw.java, 2 docs/examples/tsptw/couriers.txt, 212"
    })
    void anExampleProvesItsOptimum(String example, String arguments, int cost) throws Exception {
        Output output = java(libraryClassPath(), ("docs/examples/" + example + " " + arguments).split(" "));
        assertEquals(0, output.exitCode(), output.stderr());
        assertTrue(output.stdout().strip().endsWith("\ncost " + cost + ", proved optimal"), output.stdout());
    }

    @Test
    void withAgrona2TheMissingFlagIsNamed() throws Exception {
        String jar = Path.of("target/highwater-cli.jar").toAbsolutePath().toString();
        Output refused = java(jar, PANCAKES, "16");
        assertEquals(1, refused.exitCode());
        List<String> words = new ArrayList<>(
                List.of(matches("start Java with (.*)", refused.stderr()).get(0).split(" ")));
        words.addAll(List.of(PANCAKES, "16"));
        assertEquals(0, java(jar, words.toArray(String[]::new)).exitCode());
    }

    @Test
    void worksOnTheModulePath() throws Exception {
        Path source = Files.createDirectories(directory.resolve("source/app"));
        Path descriptor =
                Files.writeString(source.resolveSibling("module-info.java"), "module app { requires io.highwater; }");
        Path main = Files.writeString(source.resolve("Main.java"), "package app;" + EVERY_SEARCH);
        String classes = directory.resolve("classes").toString();
        compile("-p", libraryClassPath(), "-d", classes, descriptor.toString(), main.toString());
        String modules = libraryClassPath() + File.pathSeparator + classes;
        assertEverySearchSolves(java(classes, "-p", modules, "-m", "app/app.Main"));
        assertEverySearchSolves(java(classes, "-p", modules, "--add-modules", VECTOR, "-m", "app/app.Main"));
    }

    @Test
    void worksWithoutTheManagementModules() throws Exception {
        Path main = Files.writeString(directory.resolve("Main.java"), EVERY_SEARCH);
        compile("-cp", libraryClassPath(), main.toString());
        String classPath = libraryClassPath() + File.pathSeparator + directory;
        assertEverySearchSolves(
                java(classPath, "--limit-modules", "jdk.unsupported," + VECTOR, "--add-modules", VECTOR, "Main"));
    }

    private static void compile(String... arguments) {
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    }

    private static void assertEverySearchSolves(Output output) {
        assertEquals(0, output.exitCode(), output.stderr());
        assertEquals("SOLVED\n".repeat(Algorithm.values().length) + "OUT_OF_TIME\n", output.stdout());
        assertFalse(output.stderr().contains("Exception"), output.stderr());
    }

    private static String libraryClassPath() {
        List<String> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Path.of(entry)
                        .getFileName()
                        .toString()
                        .matches("(highwater|agrona|jackson-core|jctools|fastutil|jspecify)-.*\\.jar"))
                .toList();
        return String.join(File.pathSeparator, jars);
    }

    private Output java(String classPath, String... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-cp", classPath));
        command.addAll(List.of(arguments));
        Path out = directory.resolve("out");
        Path err = directory.resolve("err");
        Process process = new ProcessBuilder(command)
                .directory(new File(".."))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            return new Output(process.waitFor(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
