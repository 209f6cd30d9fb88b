package io.highwater.perf.profile;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.support.Directories;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Runs {@code highwater solve} with async-profiler's agent, whose native library travels in our jar. */
public final class Profiler {
    private static final String JAVA_OPTIONS = "HIGHWATER_JAVA_OPTS";
    private static final Map<String, String> FORMATS =
            Map.of("html", "flamegraph", "collapsed", "collapsed", "jfr", "jfr", "txt", "flat=100");

    /** What the profiler samples. */
    public enum Event {
        CPU,
        WALL,
        ALLOC,
        LOCK;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Profiler() {}

    /** Writes the profile to {@code output}, whose extension selects the format. A search may end at a limit. */
    public static void profile(String highwater, List<String> arguments, Event event, Path output)
            throws IOException, InterruptedException {
        String format = format(output);
        // The agent's options cannot hold a space or a comma, so it writes to a plain path and we move the result.
        Path scratch = Files.createTempDirectory("highwater-profile");
        try {
            Path profile = scratch.resolve("profile");
            List<String> words = new ArrayList<>(List.of(highwater, "solve"));
            words.addAll(arguments);
            ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
            String options = "-XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints -agentpath:"
                    + unpackAgent(scratch) + "=start,quiet,event=" + event + ",title=" + event + "," + format + ",file="
                    + profile;
            builder.environment().merge(JAVA_OPTIONS, options, (theirs, ours) -> theirs + " " + ours);
            int exitCode = builder.start().waitFor();
            if (Outcome.ofExitCode(exitCode) == Outcome.ERROR || !Files.exists(profile)) {
                throw new UsageException("the solver ended with exit code " + exitCode + "; no profile was written");
            }
            Files.move(profile, output, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Directories.delete(scratch);
        }
    }

    private static String format(Path output) {
        String format = FORMATS.get(output.toFile().getName().replaceFirst(".*\\.", ""));
        if (format == null) {
            throw new UsageException(output + ": the name must end in one of " + new TreeSet<>(FORMATS.keySet()));
        }
        Path directory = requireNonNull(output.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory) || !Files.isWritable(directory) || Files.isDirectory(output)) {
            throw new UsageException(output + ": cannot be written");
        }
        return format;
    }

    private static Path unpackAgent(Path directory) throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String architecture =
                System.getProperty("os.arch").replace("amd64", "x64").replace("aarch64", "arm64");
        String platform = system.startsWith("mac") ? "macos" : system + "-" + architecture;
        try (InputStream library = Profiler.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
            if (library == null) {
                throw new UsageException("async-profiler has no library for " + platform);
            }
            Path agent = directory.resolve("libasyncProfiler.so");
            Files.copy(library, agent);
            return agent;
        }
    }
}
