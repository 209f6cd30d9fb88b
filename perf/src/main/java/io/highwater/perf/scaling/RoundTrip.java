package io.highwater.perf.scaling;

import io.highwater.internal.concurrent.PaddedLongs;
import io.highwater.internal.platform.Affinity;
import io.highwater.perf.support.UsageException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Times a cache line's way from one CPU to another and back: two threads count up one number in turn. It is several times
 * as long between cores that share no cache, and on a virtual machine it can change from one second to the next.
 */
public final class RoundTrip {
    private static final int TRIPS = 2000;

    /** The fastest series counts, since a thread may start late or lose its CPU. */
    private static final int SERIES = 12;

    private static final int WARM_UP_SERIES = 2000;

    private RoundTrip() {}

    /** It measures twice: the first real wait takes a branch that the warm-up has not, and the JVM then compiles anew. */
    public static double nanos(int cpu, int otherCpu) throws InterruptedException {
        return Math.min(measure(cpu, otherCpu), measure(cpu, otherCpu));
    }

    private static double measure(int cpu, int otherCpu) throws InterruptedException {
        warmUp();
        PaddedLongs counter = new PaddedLongs(1, 1);
        try {
            // Asking first keeps one thread from waiting for another that could not be pinned.
            Affinity affinity = new Affinity();
            if (cpu == otherCpu
                    || !affinity.allowed().get(cpu)
                    || !affinity.allowed().get(otherCpu)) {
                throw new UsageException("a round trip needs two CPUs that this process may use");
            }
            FutureTask<Double> first = start(affinity, cpu, counter, 0);
            FutureTask<Double> second = start(affinity, otherCpu, counter, 1);
            return Math.min(first.get(), second.get());
        } catch (Affinity.UnavailableException | ExecutionException e) {
            throw new UsageException("cannot pin a thread to a CPU: " + e.getMessage());
        }
    }

    /** Has the counting compiled, by a counter that is always ahead. Later the two threads may leave the compiler no CPU. */
    private static void warmUp() {
        PaddedLongs counter = new PaddedLongs(1, 1);
        counter.set(0, Long.MAX_VALUE);
        for (int series = 0; series < WARM_UP_SERIES; series++) {
            count(counter, 0);
        }
    }

    private static FutureTask<Double> start(Affinity affinity, int cpu, PaddedLongs counter, int parity) {
        FutureTask<Double> task = new FutureTask<>(() -> {
            try {
                affinity.pin(cpu);
            } catch (Affinity.UnavailableException e) {
                counter.setRelease(0, Long.MAX_VALUE);
                throw e;
            }
            double fastest = Double.POSITIVE_INFINITY;
            for (long series = 0; series < SERIES; series++) {
                fastest = Math.min(fastest, count(counter, 2 * TRIPS * series + parity));
            }
            return fastest;
        });
        Thread thread = new Thread(task, "highwater-round-trip");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Answers every other number from {@code first} on, and returns the time of one trip. */
    private static double count(PaddedLongs counter, long first) {
        long start = System.nanoTime();
        for (long turn = first; turn < first + 2 * TRIPS; turn += 2) {
            long seen = counter.getAcquire(0);
            while (seen < turn) {
                seen = counter.getAcquire(0);
            }
            counter.setRelease(0, Math.max(seen, turn + 1));
        }
        return (double) (System.nanoTime() - start) / TRIPS;
    }
}
