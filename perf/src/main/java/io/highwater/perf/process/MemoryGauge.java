package io.highwater.perf.process;

import java.util.List;

/** Samples the resident memory of a program's processes, and remembers the peak. */
final class MemoryGauge {
    private final long limitKilobytes;
    private long peakKilobytes;

    MemoryGauge(long limitKilobytes) {
        this.limitKilobytes = limitKilobytes;
    }

    /** Takes a sample. The kernel knows the peak of each single process, also between samples, but not of their sum. */
    boolean exceedsLimit(List<ProcessHandle> processes) {
        long sum = 0;
        for (ProcessHandle process : processes) {
            sum += ProcessStatus.kilobytes(process, "VmRSS");
            peakKilobytes = Math.max(peakKilobytes, ProcessStatus.kilobytes(process, "VmHWM"));
        }
        peakKilobytes = Math.max(peakKilobytes, sum);
        return sum > limitKilobytes;
    }

    long peakKilobytes() {
        return peakKilobytes;
    }
}
