package io.highwater.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The launcher's files name parts of the code in plain text, which neither the compiler nor the JVM checks. */
class LauncherFilesTest {
    private static final String COMPILE_COMMAND = "-XX:CompileCommand=";

    /** {@code command,type::*,value}, where the type is a class, or a package followed by {@code .*}. */
    private static final Pattern ON_ALL_METHODS = Pattern.compile("\\w+,([\\w.$]+?(?:\\.\\*)?)::\\*,[^,]+");

    @Test
    void eachCompileCommandNamesAClassOrPackageThatExists() throws IOException {
        List<String> commands = Files.readAllLines(Path.of("bin/jvm.options")).stream()
                .filter(line -> !line.startsWith("#") && line.contains(COMPILE_COMMAND))
                .map(line -> line.strip().replace(COMPILE_COMMAND, ""))
                .filter(command -> !command.equals("quiet"))
                .toList();
        assertFalse(commands.isEmpty());
        for (String command : commands) {
            Matcher parts = ON_ALL_METHODS.matcher(command);
            assertTrue(parts.matches(), "this test cannot read " + command);
            assertTrue(exists(parts.group(1)), command + " names nothing");
        }
    }

    @Test
    void aWrongNameIsNoticed() {
        assertFalse(exists("io.highwater.internal.planning.pddl.Missing"));
        assertFalse(exists("io.highwater.internal.missing.*"));
        assertFalse(exists("jdk.incubator.missing.*"));
    }

    @Test
    void theLauncherRepeatsTheManifest() throws IOException {
        String pom = Files.readString(Path.of("pom.xml"));
        String words = find("\nmanifest='([^']*)'", Files.readString(Path.of("libexec/start-cache.sh")));
        assertEquals(
                List.of(
                        "--add-opens=" + find("<Add-Opens>(.*?)<", pom) + "=ALL-UNNAMED",
                        "--add-exports=" + find("<Add-Exports>(.*?)<", pom) + "=ALL-UNNAMED",
                        find("ManifestResourceTransformer\">\\s*<mainClass>(.*?)<", pom)),
                List.of(words.split("\\s+", -1)));
    }

    private static String find(String regex, String text) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        assertTrue(matcher.find(), regex);
        return matcher.group(1);
    }

    /** Highwater's own names are looked up in the source, since a build may have left classes under their old ones. */
    private static boolean exists(String type) {
        boolean isPackage = type.endsWith(".*");
        String name = isPackage ? type.substring(0, type.length() - 2) : type;
        String path = name.replace('.', '/');
        if (name.startsWith("io.highwater.")) {
            return Files.isRegularFile(Path.of("src/main/java", path + (isPackage ? "/package-info.java" : ".java")));
        }
        return isPackage
                ? ModuleLayer.boot().modules().stream()
                        .anyMatch(module -> module.getPackages().contains(name))
                : ClassLoader.getSystemResource(path + ".class") != null;
    }
}
