package io.highwater.internal.cli.report;

/**
 * Decides which plans of an anytime run go to stdout as they come, so that the best still fits there at the end. An editor
 * may read only {@link #READ_BYTES}, and then take a plan that is cut short for the result.
 */
final class StdoutBudget {
    /** What VS Code reads before it ends a planner. */
    static final long READ_BYTES = 1 << 20;

    /** The rest is left for progress, warnings and statistics. */
    private static final long PLAN_BYTES = READ_BYTES - (128 << 10);

    /** Beyond this, a plan is printed only when the run is twice as old as at the last. */
    private static final long UNPACED_BYTES = 128 << 10;

    private long spent;
    private double lastSeconds;

    /** Whether a plan of that size may be printed now. If so, it counts as printed. */
    boolean admit(long bytes, double seconds) {
        // A cheaper plan may be longer, so room is left for one of twice the size. The first is too useful for that,
        // and
        // nothing is gained by holding it back if it can never fit.
        boolean admitted = spent == 0
                ? 2 * bytes <= PLAN_BYTES || bytes > READ_BYTES
                : spent + 3 * bytes <= PLAN_BYTES && (spent + bytes <= UNPACED_BYTES || seconds >= 2 * lastSeconds);
        if (admitted) {
            spent += bytes;
            lastSeconds = seconds;
        }
        return admitted;
    }
}
