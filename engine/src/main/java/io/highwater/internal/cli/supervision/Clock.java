package io.highwater.internal.cli.supervision;

import io.highwater.internal.platform.ProcessInfo;

/** Wall-clock time since the process started. */
public final class Clock {
    /** The most time that the launcher takes to start Java. Any more was a script's other work, such as a build. */
    private static final double LONGEST_LAUNCH_SECONDS = 0.25;

    private final long startNanos;

    /**
     * Call on the main thread, which is as old as the JVM. Time that a script spent before it started Java does not
     * count, but time before a {@link Restart} does.
     */
    public Clock() {
        double process = ProcessInfo.ageSeconds();
        double jvm = process > LONGEST_LAUNCH_SECONDS ? ProcessInfo.threadAgeSeconds() : process;
        double age = process - jvm > LONGEST_LAUNCH_SECONDS && !Restart.hasHappened() ? jvm : process;
        startNanos = System.nanoTime() - (long) (age * 1e9);
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
