package io.highwater.internal.cli.report;

import java.util.function.Consumer;

/**
 * Logs the lower bound as it rises. Real costs can raise it thousands of times a second, so a note waits until half a second,
 * and a tenth of the run's age, have passed since the last: a week prints about 130 lines.
 */
public final class BoundNotes {
    private static final double LEAST_PAUSE_SECONDS = 0.5;
    private static final double PAUSE_SHARE = 0.1;

    private final Consumer<String> log;
    private double shown = Double.NEGATIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private double boundSeconds;
    private double due;

    public BoundNotes(Consumer<String> log) {
        this.log = log;
    }

    public void raise(double higher, double seconds) {
        if (higher > bound && Double.isFinite(higher)) {
            bound = higher;
            boundSeconds = seconds;
        }
        printIfDue(seconds);
    }

    /** Prints the highest bound that has had to wait, if the pause is over. */
    public void printIfDue(double seconds) {
        if (bound > shown && seconds >= due) {
            shown = bound;
            due = seconds + Math.max(LEAST_PAUSE_SECONDS, PAUSE_SHARE * seconds);
            log.accept("No plan costs less than " + Report.bound(bound) + " (" + Report.formatSeconds(boundSeconds)
                    + "s).");
        }
    }
}
