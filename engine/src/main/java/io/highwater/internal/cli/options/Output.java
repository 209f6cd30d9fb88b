package io.highwater.internal.cli.options;

import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The options that name a file to write, where {@code -} is stdout. */
public final class Output {
    private Output() {}

    /** Checks now that the option's file can be written later, and that it is none of the other files. */
    public static AtomicFile of(Arguments arguments, String option, String defaultValue, List<Path> others)
            throws UsageException {
        String given = arguments.text(option);
        String name = given == null ? defaultValue : given;
        try {
            AtomicFile file = new AtomicFile(name.equals("-") ? AtomicFile.STDOUT : Arguments.path(name));
            for (Path other : others) {
                if (file.replaces(other)) {
                    throw new UsageException(option + " would overwrite " + other);
                }
            }
            return file;
        } catch (IOException e) {
            throw new UsageException("cannot write " + name + " (" + option + "): " + e.getMessage());
        }
    }
}
