package io.highwater.internal.platform;

import com.sun.management.OperatingSystemMXBean;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;

/** Facts about this process. They come from {@code /proc}; without it, they are the JVM's own estimates. */
public final class ProcessInfo {
    /** Linux reports start times in hundredths of a second on every architecture that Java runs on. */
    private static final double TICKS_PER_SECOND = 100;

    /** The start time's place among the fields of {@code stat} that follow the command's name. */
    private static final int START_TIME_FIELD = 19;

    private ProcessInfo() {}

    /** Whether the resident size is measured, and so includes memory off the heap. */
    public static boolean measuresMemory() {
        return kilobytes("/proc/self/status", "VmRSS:") >= 0;
    }

    public static long residentBytes() {
        return memory("VmRSS:");
    }

    public static long peakResidentBytes() {
        return memory("VmHWM:");
    }

    private static long memory(String key) {
        long kilobytes = kilobytes("/proc/self/status", key);
        return kilobytes < 0 ? Runtime.getRuntime().totalMemory() : kilobytes << 10;
    }

    /** How large the process can grow in its machine or container, leaving a twentieth free. Slow to call first. */
    public static long affordableBytes() {
        long total = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : Runtime.getRuntime().maxMemory();
        long available = kilobytes("/proc/meminfo", "MemAvailable:");
        long reachable = available < 0 ? total : Math.min(total, (available << 10) + residentBytes());
        return reachable - reachable / 20;
    }

    /** The seconds since the process was created, or 0 where that is not known. */
    public static double ageSeconds() {
        String stat = read("/proc/self/stat");
        StringTokenizer fields = new StringTokenizer(stat.substring(stat.lastIndexOf(')') + 1));
        StringTokenizer uptime = new StringTokenizer(read("/proc/uptime"));
        if (fields.countTokens() <= START_TIME_FIELD || !uptime.hasMoreTokens()) {
            return 0;
        }
        for (int i = 0; i < START_TIME_FIELD; i++) {
            fields.nextToken();
        }
        double started = (double) Long.parseLong(fields.nextToken()) / TICKS_PER_SECOND;
        return Math.max(0, Double.parseDouble(uptime.nextToken()) - started);
    }

    private static long kilobytes(String file, String key) {
        String text = read(file);
        int at = text.indexOf(key);
        return at < 0 ? -1 : Long.parseLong(new StringTokenizer(text.substring(at + key.length())).nextToken());
    }

    private static String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            byte[] bytes = new byte[2048];
            return new String(bytes, 0, in.readNBytes(bytes, 0, bytes.length), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
