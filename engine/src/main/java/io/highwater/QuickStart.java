package io.highwater;

import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.small.SmallSearch;
import io.highwater.internal.search.solver.Solver;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import io.highwater.internal.search.statistics.StatisticsCollector;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.util.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Decides how long a run stays with a sequential search on the caller's thread, and watches the limits meanwhile. The run moves
 * to threads and off-heap tables once it has many states, once the first progress is due, or as soon as its steps show
 * themselves to be dear enough for other workers to help.
 *
 * <p>A search may also <em>linger</em>: stay beyond that, while the heap has room and its states are so cheap that the engine
 * would be no faster.
 */
final class QuickStart {
    /** The heap for a search that does not linger, and what a state takes of that beside its words. */
    private static final long MOST_BYTES = 8 << 20;

    private static final long BYTES_PER_STATE = 112;

    /** Of a memory limit, and of the unused heap, it takes one in so many parts, which leaves the engine room to take the states over. */
    private static final int PARTS_OF_LIMIT = 4;

    /**
     * What the engine adds to the time of a state. With w workers it is faster if a state takes more than this over w - 1, beside
     * an allowance for the time in which the JVM compiles the search.
     */
    private static final long ENGINE_STATE_NANOS = 600;

    private static final long LINGERING_ALLOWANCE_NANOS = 200_000_000;

    /** Steps are dear if they have taken more than so long each, which interpreted code does not, and an allowance for pauses. */
    private static final long DEAR_STEP_NANOS = 50_000;

    private static final long ALLOWANCE_NANOS = 20_000_000;

    /** The first steps are not timed, since they load classes. */
    private static final int UNTIMED_STEPS = 2;

    /** It looks at the clock after twice as many steps each time, up to so many, while those take less than so long. */
    private static final int LONGEST_STRIDE = 64;

    private static final long STRIDE_NANOS = 1_000_000;

    private final BackgroundRun run;
    private final int workers;
    private final Runnable progress;
    private final long stateBytes;
    private final long shareOfLimit;
    private final long startNanos = System.nanoTime();

    private long timedFrom = startNanos;
    private long lastLook = startNanos;
    private long mostStates;
    private boolean lingers;
    private long steps;
    private int stride = 1;
    private int untilLook = 1;
    private boolean isOver;
    private @Nullable Outcome stopCause;

    /** The counters of its searches. */
    private final StatisticsCollector collector;

    private volatile int initialH = -1;

    /** When the last of them ended, unless one is running. */
    private volatile long endNanos;

    private volatile boolean isRunning;

    QuickStart(BackgroundRun run, Options options, int stateWords, Runnable progress) {
        this.run = run;
        this.progress = progress;
        workers = options.threads();
        collector = new StatisticsCollector(1);
        endNanos = startNanos;
        shareOfLimit = options.memoryLimit().orElse(Long.MAX_VALUE) / PARTS_OF_LIMIT;
        stateBytes = BYTES_PER_STATE + 2L * Long.BYTES * stateWords;
    }

    /** Whether a run may start so. A listener that hears of workers has been promised that each has a thread of its own. */
    static boolean suits(Listener listener) {
        return !Overrides.has(listener, Listener.class, "onWorkerStart", int.class);
    }

    /**
     * Whether a small greedy search begins as this one would. PUHF's marks break ties in another way, and several workers without
     * look-ahead are the paper's algorithm to the letter.
     */
    static boolean suits(Algorithm algorithm, Options options) {
        return algorithm != Algorithm.AGILE
                && algorithm != Algorithm.PUHF
                && algorithm != Algorithm.PUHF4
                && (options.lookAhead() || options.threads() == 1);
    }

    /** Whether the options let a search linger. One who names an algorithm and has several threads wants to see those at work. */
    static boolean mayLinger(Options options) {
        return options.threads() == 1 || options.algorithm().isEmpty();
    }

    /** Where its searches count. */
    WorkerStatistics counters() {
        return collector.of(0);
    }

    /** Runs a search for as long as it may, and returns whether it came to its end. */
    boolean finishes(SmallSearch search, boolean mayLinger) {
        initialH = initialH < 0 ? search.initialH() : initialH;
        beginSearch(mayLinger);
        try {
            while (allowsStep(search.load())) {
                if (!search.step()) {
                    return true;
                }
            }
            return false;
        } finally {
            endSearch();
        }
    }

    /** The same for a beam that has no other worker. */
    boolean finishes(BeamWorker<?> beam) {
        long before = collector.total(Counter.GENERATED);
        beginSearch(/* mayLinger= */ false);
        try {
            while (allowsStep(collector.total(Counter.GENERATED) - before)) {
                if (!beam.step()) {
                    return true;
                }
            }
            return false;
        } finally {
            endSearch();
        }
    }

    private void beginSearch(boolean mayLinger) {
        lingers = mayLinger;
        mostStates = Math.min(MOST_BYTES, shareOfLimit) / stateBytes;
        isRunning = true;
    }

    private void endSearch() {
        endNanos = System.nanoTime();
        isRunning = false;
    }

    /** Whether a search that holds so many states may take another step. Once it says no, it always does. */
    private boolean allowsStep(long states) {
        if (--untilLook <= 0 && !isOver) {
            look(states);
        }
        if (states >= mostStates && !isOver) {
            mostStates = lingers ? mostLingeringStates(states) : mostStates;
            isOver = states >= mostStates;
        }
        return !isOver;
    }

    private long mostLingeringStates(long states) {
        long unused = Heap.unused() + states * stateBytes;
        return Math.min(SmallSearch.MOST_LOAD, Math.min(shareOfLimit, unused / PARTS_OF_LIMIT) / stateBytes);
    }

    private void look(long states) {
        long now = System.nanoTime();
        steps += stride;
        timedFrom = steps <= UNTIMED_STEPS + 1 ? now : timedFrom;
        stopCause = run.stopCauseAt(now);
        long nanos = now - timedFrom;
        boolean hasHadItsTime = lingers
                ? (workers - 1) * (nanos - LINGERING_ALLOWANCE_NANOS) > states * ENGINE_STATE_NANOS
                : nanos >= BackgroundRun.PROGRESS_NANOS;
        isOver = stopCause != null
                || hasHadItsTime
                || (workers > 1 && nanos >= ALLOWANCE_NANOS + steps * DEAR_STEP_NANOS);
        stride = now - lastLook < STRIDE_NANOS ? Math.min(LONGEST_STRIDE, 2 * stride) : 1;
        untilLook = stride;
        lastLook = now;
        if (!isOver && run.isProgressDue(now)) {
            progress.run();
        }
    }

    /** The limit or cancellation that has ended the run, if one has. */
    @Nullable
    Outcome stopCause() {
        return stopCause;
    }

    /** The figures of a run's quick start and of its solver, as far as it has them. Any thread may call this. */
    static SearchStatistics statistics(@Nullable QuickStart quick, @Nullable Solver<?> solver) {
        if (quick == null) {
            return solver == null ? SearchStatistics.NONE : solver.statistics();
        }
        long nanos = (quick.isRunning ? System.nanoTime() : quick.endNanos) - quick.startNanos;
        SearchStatistics small = quick.collector.snapshot(quick.initialH, (double) nanos / 1e9);
        SearchStatistics large = solver == null ? SearchStatistics.NONE : solver.statistics();
        return large.timeShares().isEmpty() ? small.forWorkers(quick.workers) : small.followedBy(large);
    }
}
