package io.highwater.internal.search.run;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets more workers than CPUs take turns: a worker runs for a <em>shift</em>, and gives way only when it holds nothing.
 * Left to the operating system, it would be stopped while others need its states, and so many busy threads would starve
 * the JVM's compilers.
 *
 * <p>There is one <em>seat</em> for each worker that may run at once. Worker w shares seat {@code w % atOnce}, which goes
 * round in the order of the workers' numbers; so workers that are pinned to the CPUs in turn share with those on their own
 * CPU.
 *
 * <p>Blocking, unless shifts may overlap. Then a worker that has waited for two rounds takes the seat, so that a
 * lock-free search stays so. Checked by {@code EndStress} and {@code ShiftsTest}.
 */
public final class Shifts {
    /** Long enough to repay the cold caches of the next worker. */
    private static final long SHIFT_NANOS = 50_000_000;

    private final int workers;
    private final Ending ending;

    /** For each seat, the worker that has it. */
    private final AtomicIntegerArray seated;

    private final AtomicReferenceArray<Thread> threads;

    /** The number of the present shift. */
    private volatile int shift;

    private long shiftStart = System.nanoTime();

    public Shifts(int workers, int atOnce, Ending ending) {
        this.workers = workers;
        this.ending = ending;
        threads = new AtomicReferenceArray<>(workers);
        seated = new AtomicIntegerArray(atOnce);
        for (int seat = 0; seat < atOnce; seat++) {
            seated.setPlain(seat, seat);
        }
    }

    int atOnce() {
        return seated.length();
    }

    /** Starts the next shift if it is time. One thread calls this every few milliseconds. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    void tick(long nanoTime) {
        if (atOnce() < workers && nanoTime - shiftStart >= SHIFT_NANOS) {
            shiftStart = nanoTime;
            shift++;
        }
    }

    /**
     * Waits until the worker has its seat, and returns the number of the shift. It also returns once the search is over
     * and the thread is unparked.
     */
    public int await(int worker, boolean mayOverlap) {
        threads.set(worker, Thread.currentThread());
        int sharers = (workers - 1) / atOnce() + 1;
        long deadline = System.nanoTime() + 2L * sharers * SHIFT_NANOS;
        while (seated.get(worker % atOnce()) != worker && !ending.isOver()) {
            if (!mayOverlap) {
                LockSupport.park(this);
            } else if (System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(this, deadline - System.nanoTime());
            } else {
                seated.set(worker % atOnce(), worker);
            }
        }
        return shift;
    }

    /** Whether a shift has ended, and another worker waits for this one's seat. */
    boolean isOver(int worker, int number) {
        return shift != number && successor(worker) != worker;
    }

    /** Gives the worker's seat to the next, unless another has taken it. */
    public void handOver(int worker) {
        int next = successor(worker);
        if (seated.compareAndSet(worker % atOnce(), worker, next)) {
            // A thread that is not known yet has still to look at the seat.
            LockSupport.unpark(threads.get(next));
        }
    }

    private int successor(int worker) {
        return worker + atOnce() < workers ? worker + atOnce() : worker % atOnce();
    }
}
