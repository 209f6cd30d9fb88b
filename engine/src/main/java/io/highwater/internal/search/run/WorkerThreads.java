package io.highwater.internal.search.run;

import java.util.function.IntConsumer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** How the workers' threads are set up, and how they wait. */
public interface WorkerThreads {
    /** The most workers of one search. */
    int MAX_COUNT = 4096;

    /** Called on each worker's thread before it starts work. */
    void onStart(int worker);

    /** Makes the idle strategy of one worker. It must return by itself: nobody wakes an idle worker. */
    IdleStrategy newIdleStrategy();

    /** The CPUs that the workers have between them, if they should not all run at once. */
    default int cpus() {
        return MAX_COUNT;
    }

    /** How long worker 0 may search alone on the caller's thread, without {@link #onStart}, before any thread is started. */
    default long soloNanos() {
        return 0;
    }

    /** The idle strategy of a worker that has a CPU to itself. */
    static IdleStrategy spinThenSleep() {
        return new BackoffIdleStrategy(200, 200, 10_000, 200_000);
    }

    /** Workers that spin while each has a CPU, and otherwise sleep: the longer, the more of them share one. */
    static WorkerThreads standard(int threads, IntConsumer onStart) {
        return standard(threads, onStart, 0);
    }

    /** The same, with a time for {@link #soloNanos}. */
    static WorkerThreads standard(int threads, IntConsumer onStart, long soloNanos) {
        int cpus = Runtime.getRuntime().availableProcessors();
        int perCpu = (threads - 1) / cpus + 1;
        return new WorkerThreads() {
            @Override
            public void onStart(int worker) {
                onStart.accept(worker);
            }

            @Override
            public long soloNanos() {
                return soloNanos;
            }

            @Override
            public int cpus() {
                return cpus;
            }

            @Override
            public IdleStrategy newIdleStrategy() {
                return perCpu == 1
                        ? spinThenSleep()
                        : new BackoffIdleStrategy(4, 0, 50_000, 500_000L * Math.min(perCpu, 32));
            }
        };
    }
}
