package io.highwater.internal.platform;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The terminal that stderr may be. */
public final class Terminal {
    private static final int USUAL_COLUMNS = 80;

    private Terminal() {}

    /** Whether stderr is a terminal that can rewrite a line. */
    public static boolean isPresent() {
        return !"dumb".equals(System.getenv("TERM")) && StandardStreams.isTerminal(StandardStreams.STDERR);
    }

    /** The terminal's width now. This runs {@code stty}, so keep the answer. */
    public static int columns() {
        String size = rowsAndColumns();
        long columns = KernelFiles.number(size.substring(size.indexOf(' ') + 1), "");
        if (columns <= 0) {
            columns = KernelFiles.number(String.valueOf(System.getenv("COLUMNS")), "");
        }
        return columns <= 0 ? USUAL_COLUMNS : (int) Math.min(columns, Integer.MAX_VALUE);
    }

    private static String rowsAndColumns() {
        String device = StandardStreams.file(StandardStreams.STDERR);
        ProcessBuilder stty = new ProcessBuilder("stty", "size")
                .redirectInput(new File(device.isEmpty() ? "/dev/tty" : device))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream out = stty.start().getInputStream()) {
            return new String(out.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "";
        }
    }
}
