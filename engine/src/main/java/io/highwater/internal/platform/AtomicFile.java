package io.highwater.internal.platform;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * A file that is replaced whole or not at all: the content goes to a draft beside it, which is then renamed. A symbolic
 * link is written through. What cannot be replaced, such as a pipe or a device, is written directly.
 */
public final class AtomicFile {
    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int MAX_LINKS = 40;

    private final Path path;
    private final Path target;
    private final Path draft;
    private final boolean direct;

    /** Checks that the file can be written, without touching it. */
    public AtomicFile(Path path) throws IOException {
        this.path = path;
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        direct = (Files.exists(path) && !Files.isRegularFile(path))
                || path.startsWith("/dev/fd")
                || isStandardStream(path);
        target = direct ? path : followLinks(path.toAbsolutePath());
        draft = target.resolveSibling(".highwater-" + Long.toHexString(System.nanoTime()) + ".tmp");
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new IOException("permission denied");
        }
        if (!direct) {
            probe();
        }
    }

    private static boolean isStandardStream(Path path) {
        return path.equals(Path.of("/dev/stdout")) || path.equals(Path.of("/dev/stderr"));
    }

    private static Path followLinks(Path start) throws IOException {
        Path path = start;
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("too many symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private void probe() throws IOException {
        if (!Files.isDirectory(target.resolveSibling("."))) {
            throw new IOException("its directory does not exist");
        }
        try {
            Files.delete(Files.createFile(draft));
        } catch (IOException e) {
            throw new IOException("no file can be made in its directory", e);
        }
    }

    /** The path as it was given. */
    public Path path() {
        return path;
    }

    /** Whether writing would replace that file. */
    public boolean replaces(Path other) {
        try {
            return !direct
                    && (target.normalize().equals(other.toAbsolutePath().normalize())
                            || Files.isSameFile(target, other));
        } catch (IOException e) {
            return false;
        }
    }

    public void write(Content content) throws IOException {
        try {
            try (OutputStream out = new FileOutputStream((direct ? target : draft).toFile(), direct)) {
                content.writeTo(out);
            }
            if (!direct) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            discardDraft();
        }
    }

    /** Removes what an unfinished {@link #write} has left, as far as that is possible. Any thread may call this. */
    public void discardDraft() {
        if (!direct) {
            boolean unused = draft.toFile().delete();
        }
    }
}
