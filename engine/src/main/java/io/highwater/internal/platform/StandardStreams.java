package io.highwater.internal.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What is at the other end of stdin, stdout and stderr. */
public final class StandardStreams {
    static final int STDIN = 0;
    static final int STDOUT = 1;
    static final int STDERR = 2;

    private StandardStreams() {}

    public static boolean isStdinTerminal() {
        return isTerminal(STDIN);
    }

    public static boolean isStdoutTerminal() {
        return isTerminal(STDOUT);
    }

    /** Whether the process started without stdin. The JVM has then opened a file of its own in that place. */
    public static boolean wasStdinClosed() {
        return file(STDIN).equals(System.getProperty("java.home") + "/lib/modules");
    }

    /**
     * Whether stdout is a pipe or a socket whose reader has gone; false if that cannot be known. Java would learn it only
     * by writing, so for a pipe or a socket the first call loads the C library.
     */
    public static boolean hasStdoutNoReader() {
        CLibrary.Calls system = PipeWatch.SYSTEM;
        // A struct pollfd that asks for no event, so that only an error or a hang-up counts.
        return system != null && system.poll(new int[] {STDOUT, 0}, 1, 0) > 0;
    }

    /** Loaded when it is first needed. */
    private static final class PipeWatch {
        static final CLibrary.@Nullable Calls SYSTEM = load();

        private static CLibrary.@Nullable Calls load() {
            try {
                return Files.isRegularFile(AtomicFile.STDOUT) || isStdoutTerminal() ? null : CLibrary.load();
            } catch (RuntimeException | Error e) {
                return null;
            }
        }
    }

    static boolean isTerminal(int descriptor) {
        String file = file(descriptor);
        return file.isEmpty()
                ? System.getenv("TERM") != null && hasConsole()
                : file.startsWith("/dev/pts/") || file.startsWith("/dev/tty");
    }

    /** The name of a stream's file, which is empty where the system does not tell. */
    static String file(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException | UnsupportedOperationException e) {
            return "";
        }
    }

    /** From Java 22 to 24 there is a console even without a terminal; a line meant for a person is the only harm. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
