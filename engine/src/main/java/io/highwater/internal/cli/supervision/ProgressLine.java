package io.highwater.internal.cli.supervision;

import io.highwater.internal.cli.report.Console;
import io.highwater.internal.platform.Terminal;

/** Shows how far a run is: on a terminal as one line that is rewritten, and otherwise as a line now and then. */
final class ProgressLine {
    private static final double LIVE_PERIOD_SECONDS = 0.2;
    private static final double LOG_PERIOD_SECONDS = 3;

    /** In a long run, the time between lines is this share of the elapsed time: a week prints under 100 KB. */
    private static final double LOG_PERIOD_SHARE = 0.01;

    private static final int UNKNOWN = 0;

    private final Console console;
    private final boolean live;
    private volatile int columns = UNKNOWN;

    ProgressLine(Console console) {
        this.console = console;
        live = console.wantsLiveLine() && Terminal.isPresent();
        if (live) {
            Signals.on("WINCH", signal -> columns = UNKNOWN);
        }
    }

    /** The time until the next line, after {@code age} seconds of the run. */
    double periodSeconds(double age) {
        return live ? LIVE_PERIOD_SECONDS : Math.max(LOG_PERIOD_SECONDS, LOG_PERIOD_SHARE * age);
    }

    void show(String line) {
        if (!live) {
            console.note(line);
            return;
        }
        int width = columns;
        if (width == UNKNOWN) {
            width = Terminal.columns();
            columns = width;
        }
        console.live(fit(line, width));
    }

    /** Drops parts from the end until the last column is free: a line that wraps cannot be rewritten. */
    static String fit(String line, int columns) {
        if (line.length() < columns) {
            return line;
        }
        int partEnd = line.lastIndexOf(", ", columns - 1);
        return line.substring(0, partEnd < 0 ? columns - 1 : partEnd);
    }
}
