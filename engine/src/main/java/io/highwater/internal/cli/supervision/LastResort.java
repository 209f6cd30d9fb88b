package io.highwater.internal.cli.supervision;

import java.util.function.LongSupplier;

/**
 * Ends the process within a second of a limit or a signal, if the orderly end is stuck, as on a pipe that nobody reads. It
 * holds off for as long as output flows, since that may be the plan.
 */
public final class LastResort {
    /** It looks at the output after this long, and then at each interval. */
    private static final long FIRST_LOOK_MILLIS = 650;

    private static final long INTERVAL_MILLIS = 300;
    private static final long STACK_BYTES = 256 << 10;

    private LastResort() {}

    /**
     * Starts the countdown.
     *
     * @param progress a number that changes while the orderly end is getting on
     * @param halt ends the process. It must not wait for anything
     */
    public static void start(LongSupplier progress, Runnable halt) {
        try {
            Thread thread = new Thread(null, () -> countDown(progress, halt), "highwater-last-resort", STACK_BYTES);
            thread.setDaemon(true);
            thread.start();
        } catch (OutOfMemoryError e) {
            // The orderly end has to do without it.
        }
    }

    private static void countDown(LongSupplier progress, Runnable halt) {
        try {
            Thread.sleep(FIRST_LOOK_MILLIS);
            long before;
            do {
                before = progress.getAsLong();
                Thread.sleep(INTERVAL_MILLIS);
            } while (progress.getAsLong() != before);
            halt.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
