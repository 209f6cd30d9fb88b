package io.highwater.perf.support;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Finds programs before an experiment starts, so that a typing error does not become a file of failed runs. */
public final class Executables {
    private Executables() {}

    /** The program's name in a form that works from any directory: a bare name if on the PATH, or else absolute. */
    public static String locate(String program) {
        if (program.contains("/")) {
            Path path = Path.of(program).toAbsolutePath();
            if (!isProgram(path)) {
                throw new UsageException(program + ": not an executable file");
            }
            return path.toString();
        }
        String searchPath = requireNonNullElse(System.getenv("PATH"), "");
        if (Pattern.compile(File.pathSeparator)
                .splitAsStream(searchPath)
                .noneMatch(directory -> isProgram(Path.of(directory, program)))) {
            throw new UsageException(program + ": not found on the PATH");
        }
        return program;
    }

    private static boolean isProgram(Path path) {
        return Files.isRegularFile(path) && Files.isExecutable(path);
    }
}
