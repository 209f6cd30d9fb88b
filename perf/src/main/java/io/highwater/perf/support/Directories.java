package io.highwater.perf.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Listing and removing directories. */
public final class Directories {
    private Directories() {}

    /** The entries of a directory, sorted; none if it does not exist. */
    public static List<Path> list(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        }
    }

    /** Deletes a file, or a directory with all in it, if it exists. Links are removed, not followed. */
    public static void delete(Path path) throws IOException {
        if (!Files.isSymbolicLink(path)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }
}
