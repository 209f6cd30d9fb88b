package io.highwater.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** A step of the build: writes the completion script for bash and zsh to the file that it is given. */
public final class Completion {
    private Completion() {}

    public static void main(String[] arguments) throws IOException {
        String script = AutoComplete.bash("highwater", FullParser.commandLine());
        // Let the shell fall back on file names where the script has no completion.
        Files.writeString(Path.of(arguments[0]), script.replace("compopt +o default", "compopt -o default"));
    }
}
