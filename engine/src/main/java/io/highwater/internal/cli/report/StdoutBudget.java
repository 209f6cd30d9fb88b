package io.highwater.internal.cli.report;

/**
 * Decides which plans of an anytime run go to stdout as they come, so that the best still fits there at the end. An editor
 * may read only {@link #READ_BYTES}, and then take a plan that is cut short for the result.
 */
final class StdoutBudget {
    /** What VS Code reads before it ends a planner. */
    static final long READ_BYTES = 1 << 20;

    /** The most that plans may take. The rest is left for progress, warnings and statistics. */
    private static final long PLAN_BYTES = READ_BYTES - (128 << 10);

    /** After this much output, a plan is printed only if the elapsed time has doubled since the last one. */
    private static final long UNPACED_BYTES = 128 << 10;

    private long spent;
    private double lastSeconds;

    /** Whether a plan of that size may be printed now. If so, it counts as printed. */
    boolean admit(long bytes, double seconds) {
        // Leave room for a final plan of twice this size, since a cheaper plan may be longer. The first plan leaves
        // room only for its own size, and is printed at once if it could never fit.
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
