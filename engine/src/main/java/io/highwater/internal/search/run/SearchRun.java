package io.highwater.internal.search.run;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.SearchStatistics;
import io.highwater.internal.search.statistics.StatisticsCollector;
import io.highwater.internal.util.Grace;
import io.highwater.internal.util.HelperThread;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.StoppableThread;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * One run of a search: starts the workers, waits for them all, and then frees the memory.
 *
 * <p>Threads cost more than a small search does. So a run may begin <em>solo</em>: the caller's thread steps worker 0 for
 * {@link WorkerThreads#soloNanos}. If the search outlasts that, the threads start, and the first takes that worker over.
 */
public final class SearchRun {
    /** The shortest time between two samples of the workers' activities. */
    private static final long TICK_NANOS = 2_000_000;

    /**
     * The time grows by a tick after each so many samples, up to {@link #MOST_TICKS}. A long search has samples enough, and on
     * a CPU that it shares with a worker, each waking of the sampler costs that worker its caches.
     */
    private static final int SAMPLES_PER_STEP = 16;

    private static final int MOST_TICKS = 8;

    private final ParallelSearch.Factory factory;
    private final WorkerThreads setup;
    private final Ending ending = new Ending();
    private final StatisticsCollector collector;
    private final Shifts shifts;

    /** For the steps that are under way when the search ends: one may be handing in a solution. */
    private final Grace lastSteps = new Grace(50);

    private volatile int initialH = -1;
    private volatile long startNanos = System.nanoTime();

    /** Worker 0 after its solo, until a thread takes it over. Starting and joining that thread order the accesses. */
    private Core.@Nullable Stepper soloist;

    /** Prepares a run. The factory is called when it starts, so that running out of memory there is an outcome. */
    public SearchRun(int threads, ParallelSearch.Factory factory, WorkerThreads setup) {
        this(threads, threads, factory, setup);
    }

    /** Prepares a run in which only so many workers run at once. They work in {@link Shifts}. */
    public SearchRun(int threads, int atOnce, ParallelSearch.Factory factory, WorkerThreads setup) {
        shifts = new Shifts(threads, atOnce, ending);
        this.setup = setup;
        this.factory = factory;
        collector = new StatisticsCollector(threads);
    }

    /**
     * Searches until there is an outcome. Interrupting the caller cancels the search, and leaves the interrupt set.
     * Whatever a worker throws ends the search and is thrown here.
     */
    public SearchResult run() {
        return run(null);
    }

    /** The same. If it ends without a solution, a receiver is told how near it came, before the memory is freed. */
    public SearchResult run(@Nullable Consumer<Approach> receiver) {
        startNanos = System.nanoTime();
        try (ParallelSearch search = factory.create(ending, collector)) {
            runWorkers(search);
            Ending.Reason reason = ending.reason();
            if (reason.error() instanceof Error error) {
                throw error;
            }
            if (reason.error() != null) {
                throw reason.error() instanceof RuntimeException e ? e : new IllegalStateException(reason.error());
            }
            if (receiver != null && reason.outcome() != SearchOutcome.SOLVED) {
                tellApproach(search, receiver);
            }
            return reason.outcome() == SearchOutcome.SOLVED
                    ? new SearchResult(
                            SearchOutcome.SOLVED,
                            IntList.of(search.operatorsTo(reason.goal())),
                            search.statesTo(reason.goal()),
                            statistics())
                    : new SearchResult(reason.outcome(), IntList.of(), List.of(), statistics());
        } catch (MemoryExhaustedException e) {
            return new SearchResult(SearchOutcome.OUT_OF_MEMORY, IntList.of(), List.of(), statistics());
        }
    }

    private static void tellApproach(ParallelSearch search, Consumer<Approach> receiver) {
        try {
            Approach approach = search.approach();
            if (approach != null) {
                receiver.accept(approach);
            }
        } catch (OutOfMemoryError e) {
            // The outcome stands without it.
        }
    }

    /** The maker of its search, for a caller that steps the workers itself and does not call {@link #run}. */
    public ParallelSearch.Factory factory() {
        return factory;
    }

    /** Ends the search with this outcome, unless it has one. Any thread may call this, also before {@link #run}. */
    public void stop(SearchOutcome outcome) {
        ending.end(outcome);
    }

    /** Whether a worker has reached a goal, so that {@link #run} is about to return a solution. Any thread may call this. */
    public boolean isSolved() {
        return ending.isOver() && ending.reason().outcome() == SearchOutcome.SOLVED;
    }

    /** The figures so far. Any thread may call this. */
    public SearchStatistics statistics() {
        return collector.snapshot(initialH, (System.nanoTime() - startNanos) / 1e9);
    }

    private void runWorkers(ParallelSearch search) {
        Thread caller = Thread.currentThread();
        List<StoppableThread> threads = new ArrayList<>();
        try {
            if (setup.soloNanos() > 0 && search.mayBeginSolo() && !ending.isOver()) {
                runSolo(search);
            }
            if (!ending.isOver()) {
                HelperThread.startOwn();
            }
            for (int i = 0; i < collector.workers() && !ending.isOver(); i++) {
                int index = i;
                StoppableThread thread =
                        new StoppableThread("highwater-worker-" + i, () -> work(search, index, caller));
                threads.add(thread);
                thread.start();
            }
            for (long samples = 0; !ending.isOver(); samples++) {
                long ticks = Math.min(MOST_TICKS, 1 + samples / SAMPLES_PER_STEP);
                LockSupport.parkNanos(ticks * TICK_NANOS);
                collector.sampleActivities(ticks);
                search.oversee();
                shifts.tick(System.nanoTime());
                cancelIfInterrupted();
            }
        } catch (RuntimeException | Error e) {
            ending.fail(e);
        } finally {
            joinAll(threads);
            closeSoloist();
        }
    }

    /** Steps worker 0 until the search is over or has earned its threads. Between steps it does the sampler's duties. */
    private void runSolo(ParallelSearch search) {
        long start = System.nanoTime();
        long lastSample = start;
        IdleStrategy idle = setup.newIdleStrategy();
        try {
            Core.Stepper worker = search.newWorker(0);
            soloist = worker;
            initialH = worker.seed();
            for (long now = start; !ending.isOver() && now - start < setup.soloNanos(); now = System.nanoTime()) {
                idle.idle(worker.doWork());
                if (now - lastSample >= TICK_NANOS) {
                    lastSample = now;
                    collector.sampleActivities(1);
                    search.oversee();
                }
                cancelIfInterrupted();
            }
        } catch (CancellationException e) {
            // A long loop within a step has seen the caller's interrupt first.
            cancelIfInterrupted();
            throw e;
        } finally {
            collector.sampleActivities(1);
        }
        search.oversee();
    }

    private void cancelIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            ending.end(SearchOutcome.CANCELLED);
        }
    }

    private void closeSoloist() {
        try {
            if (soloist != null) {
                soloist.onClose();
            }
        } catch (RuntimeException | Error e) {
            ending.fail(e);
        } finally {
            soloist = null;
        }
    }

    private Core.Stepper takeWorker(ParallelSearch search, int index) {
        Core.Stepper worker = index == 0 ? soloist : null;
        if (worker == null) {
            return search.newWorker(index);
        }
        soloist = null;
        return worker;
    }

    /** A worker builds its own scratch space, so that it lies in memory near its CPU and apart from the others'. */
    private void work(ParallelSearch search, int index, Thread caller) {
        try {
            setup.onStart(index);
            int shift = shifts.await(index, search.shiftsMayOverlap());
            if (index >= shifts.atOnce() && ending.isOver()) {
                return;
            }
            Core.Stepper worker = takeWorker(search, index);
            try {
                step(worker, index, shift, search.shiftsMayOverlap());
            } finally {
                worker.onClose();
            }
        } catch (Throwable e) {
            ending.fail(e);
        } finally {
            collector.of(index).setActivity(Activity.IDLE);
            LockSupport.unpark(caller);
        }
    }

    private void step(Core.Stepper worker, int index, int firstShift, boolean mayOverlap) {
        IdleStrategy idle =
                shifts.atOnce() < collector.workers() ? WorkerThreads.spinThenSleep() : setup.newIdleStrategy();
        if (index == 0 && initialH < 0) {
            initialH = worker.seed();
        }
        for (int shift = firstShift; !ending.isOver(); ) {
            idle.idle(initialH < 0 ? 0 : worker.doWork());
            if (shifts.isOver(index, shift) && worker.tryPause()) {
                collector.of(index).setActivity(Activity.IDLE);
                shifts.handOver(index);
                shift = shifts.await(index, mayOverlap);
            }
        }
    }

    private void joinAll(List<StoppableThread> threads) {
        for (int i = 0; i < threads.size(); i++) {
            threads.get(i).stopAfter(lastSteps);
            LockSupport.unpark(threads.get(i));
        }
        for (int i = 0; i < threads.size(); i++) {
            Interrupts.join(threads.get(i));
        }
    }
}
