package io.highwater.internal.heuristics;

import com.sun.management.ThreadMXBean;
import io.highwater.internal.heuristics.vector.LaneKernel;
import io.highwater.internal.heuristics.vector.SweepProgram;
import io.highwater.internal.planning.PackedTask;
import io.highwater.internal.relaxation.Circuit;
import io.highwater.internal.relaxation.RelaxedTask;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gets the vector kernel compiled while the workers run scalar. Until the optimising compiler has seen it, Vector API
 * code is tens of times slower than scalar code, so a thread of its own runs it on states of the search until it is
 * fast. The sign of that is allocation, which optimised code is free of and a busy machine does not distort. A search that ends within moments never loads it.
 */
final class VectorWarmUp implements AutoCloseable {
    private static final long DELAY_NANOS = 40_000_000;
    private static final long PAUSE_NANOS = 2_000_000;

    /** A kernel that still allocates after this long is handed over anyway, for the workers to judge. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    /** By how much a call's allocation must have fallen for the workers to try the kernel, and for this to end. */
    private static final int USABLE = 16;

    private static final int FINISHED = 128;

    private static final int SAMPLE_STATES = 64;

    private final PackedTask task;
    private final RelaxedTask relaxed;
    private final Circuit circuit;
    private final Consumer<String> warnings;
    private final int words;
    private final Thread thread = new Thread(this::run, "highwater-warm-up");

    // Guarded by this.
    private final long[] sample;
    private int sampled;

    private volatile boolean wantsStates;
    private volatile boolean closed;
    private volatile @Nullable SweepProgram warm;
    private volatile @Nullable RuntimeException failure;

    VectorWarmUp(PackedTask task, RelaxedTask relaxed, Circuit circuit, Consumer<String> warnings) {
        this.task = task;
        this.relaxed = relaxed;
        this.circuit = circuit;
        this.warnings = warnings;
        words = task.layout().words();
        sample = new long[SAMPLE_STATES * words];
        thread.setDaemon(true);
    }

    /** Call from a thread that is not pinned: a new thread inherits its CPUs. */
    void start() {
        thread.start();
    }

    /** Takes note of states that a worker evaluated, and returns a kernel for it once warm. */
    @Nullable
    VectorFf poll(long[] states, int count, OneByOne scalar) {
        if (wantsStates) {
            keep(states, count);
        }
        RuntimeException error = failure;
        if (error != null) {
            throw error;
        }
        SweepProgram program = warm;
        return program == null ? null : new VectorFf(new LaneKernel(task, program), scalar);
    }

    private synchronized void keep(long[] states, int count) {
        int taken = Math.min(count, SAMPLE_STATES - sampled);
        System.arraycopy(states, 0, sample, sampled * words, taken * words);
        sampled += taken;
        wantsStates = sampled < SAMPLE_STATES;
    }

    /** Copies the sample if it is complete, and asks for a new one. */
    private synchronized void refresh(long[] states) {
        if (sampled == SAMPLE_STATES) {
            System.arraycopy(sample, 0, states, 0, states.length);
            sampled = 0;
        }
        wantsStates = true;
    }

    private void run() {
        try {
            LockSupport.parkNanos(DELAY_NANOS);
            if (!closed && VectorModule.load(warnings)) {
                wantsStates = true;
                SweepProgram program = new SweepProgram(relaxed, circuit);
                exercise(program);
                wantsStates = false;
                warm = program;
            }
        } catch (RuntimeException e) {
            failure = e;
        } catch (OutOfMemoryError e) {
            // The scalar kernel already has its memory, and the search goes on with it.
            wantsStates = false;
        }
    }

    private void exercise(SweepProgram program) {
        LaneKernel kernel = new LaneKernel(task, program);
        long[] states = new long[sample.length];
        for (int i = 0; i < SAMPLE_STATES; i++) {
            System.arraycopy(task.layout().initialState(), 0, states, i * words, words);
        }
        int count = Math.min(SAMPLE_STATES, kernel.lanes());
        int[] h = new int[count];
        long most = 0;
        long begin = System.nanoTime();
        for (long start = begin; !closed && start - begin < PATIENCE_NANOS; start = System.nanoTime()) {
            refresh(states);
            long before = allocatedBytes();
            kernel.evaluate(states, 0, count, h);
            long allocated = allocatedBytes() - before;
            most = Math.max(most, allocated);
            if (allocated * FINISHED <= most) {
                return;
            }
            if (allocated * USABLE <= most) {
                warm = program;
            }
            LockSupport.parkNanos(Math.min(System.nanoTime() - start, PAUSE_NANOS));
        }
    }

    private static long allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
