package io.highwater.internal.platform;

/** Tells the searches that the process is near the size at which it will be ended. Whoever would end it sets the alarm. */
public final class MemoryAlarm {
    private static volatile boolean raised;

    private MemoryAlarm() {}

    /** Raises the alarm while the process has nine tenths of its limit resident. */
    public static void update(long residentBytes, long limitBytes) {
        raised = residentBytes > limitBytes - limitBytes / 10;
    }

    public static boolean isRaised() {
        return raised;
    }
}
