package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.eager.rules.Rule;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults, cancellation and the life of a search's threads and memory. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SearchTest {
    private static final Graph RING = Graph.ring(2000);
    private static final int MIDWAY = 1000;
    private static final long MEMORY = 1 << 26;

    private static void ignore(int state) {}

    private static SearchRun search(Eager algorithm, Problem problem, long memory, IntConsumer onStart) {
        return EagerCore.newRun(
                problem, new Setup(algorithm, 3, true, true, 1).options(memory), WorkerThreads.standard(3, onStart));
    }

    private static SearchRun search(Eager algorithm, IntConsumer onGoalTest, IntConsumer onEvaluation) {
        return search(algorithm, new GraphProblem(RING, 1, onGoalTest, onEvaluation), MEMORY, SearchTest::ignore);
    }

    private static IntConsumer at(int when, Runnable action) {
        return value -> {
            if (value == when) {
                action.run();
            }
        };
    }

    private static Runnable throwing(RuntimeException fault) {
        return () -> {
            throw fault;
        };
    }

    private static Runnable throwing(Error fault) {
        return () -> {
            throw fault;
        };
    }

    @AfterEach
    void noWorkerIsLeft() {
        assertEquals(
                List.of(),
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.startsWith("highwater-worker"))
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void whatAWorkerThrowsEndsTheSearch(Eager algorithm) {
        RuntimeException exception = new IllegalStateException("planted");
        Error error = new StackOverflowError("planted");
        for (int state : new int[] {0, MIDWAY}) {
            assertFailsWith(exception, search(algorithm, at(state, throwing(exception)), SearchTest::ignore));
            assertFailsWith(exception, search(algorithm, SearchTest::ignore, at(state, throwing(exception))));
            assertFailsWith(error, search(algorithm, at(state, throwing(error)), SearchTest::ignore));
            assertFailsWith(error, search(algorithm, SearchTest::ignore, at(state, throwing(error))));
        }
        assertFailsWith(exception, search(algorithm, new GraphProblem(RING, 1), MEMORY, at(0, throwing(exception))));
    }

    @Test
    void aFaultInsideTheCriticalSectionEndsTheSearch() {
        RuntimeException fault = new IllegalStateException("planted");
        AtomicInteger calls = new AtomicInteger();
        Rule rule = now -> {
            at(MIDWAY, throwing(fault)).accept(calls.incrementAndGet());
            return true;
        };
        EagerOptions options = new EagerOptions(rule, 3, true, true, MEMORY);
        assertFailsWith(
                fault,
                EagerCore.newRun(new GraphProblem(RING, 1), options, WorkerThreads.standard(3, SearchTest::ignore)));
    }

    private static void assertFailsWith(Throwable fault, SearchRun search) {
        assertSame(fault, assertThrows(Throwable.class, search::run));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, Evaluator.MAX_H + 1})
    void anHOutOfRangeIsAnError(int h) {
        Graph graph = new Graph(new int[] {1, h}, new int[][] {{1}, {}});
        SearchRun search = search(Eager.OBAT, new GraphProblem(graph, 1), MEMORY, SearchTest::ignore);
        assertTrue(assertThrows(IllegalStateException.class, search::run)
                .getMessage()
                .contains("gave " + h));
    }

    @Test
    void aFullHeapIsAnOutcome() {
        SearchRun search =
                search(Eager.OBAT, SearchTest::ignore, at(MIDWAY, throwing(new OutOfMemoryError("planted"))));
        assertEquals(SearchOutcome.OUT_OF_MEMORY, search.run().outcome());
    }

    @ParameterizedTest
    @EnumSource
    void aSpentBudgetIsAnOutcomeWhereverItRunsOut(Eager algorithm) {
        Problem problem = new GraphProblem(Graph.ring(20_000), 1);
        for (long budget = 0; budget < 400_000; budget += 36_000) {
            SearchResult result =
                    search(algorithm, problem, budget, SearchTest::ignore).run();
            assertEquals(SearchOutcome.OUT_OF_MEMORY, result.outcome());
            assertTrue(budget < 100_000 || result.statistics().get(Counter.EXPANDED) > 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GBFS", "KPGBFS", "OBAT"})
    void surplusWorkersAllGetAShiftAndTheCountsHold(Eager algorithm) {
        int threads = 5;
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        AtomicInteger running = new AtomicInteger();
        AtomicInteger mostRunning = new AtomicInteger();
        IntConsumer slowUntilAllRan = state -> {
            seen.add(Thread.currentThread());
            mostRunning.accumulateAndGet(running.incrementAndGet(), Math::max);
            if (seen.size() < threads) {
                LockSupport.parkNanos(5_000_000);
            }
            running.decrementAndGet();
        };
        WorkerThreads twoCpus = new WorkerThreads() {
            @Override
            public void onStart(int worker) {}

            @Override
            public IdleStrategy newIdleStrategy() {
                return WorkerThreads.spinThenSleep();
            }

            @Override
            public int cpus() {
                return 2;
            }
        };
        SearchResult result = EagerCore.newRun(
                        new GraphProblem(RING, 1, SearchTest::ignore, slowUntilAllRan),
                        new Setup(algorithm, threads, true, true, 1).options(MEMORY),
                        twoCpus)
                .run();
        assertEquals(SearchOutcome.EXHAUSTED, result.outcome());
        assertEquals(RING.size(), result.statistics().get(Counter.EXPANDED));
        assertEquals(threads, seen.size());
        assertTrue(mostRunning.get() <= 2, mostRunning + " ran at once");
    }

    @Test
    void aSearchThatWasStoppedDoesNotStart() {
        SearchRun search = search(Eager.OBAT, SearchTest::ignore, SearchTest::ignore);
        search.stop(SearchOutcome.OUT_OF_TIME);
        search.stop(SearchOutcome.CANCELLED);
        SearchResult result = search.run();
        assertEquals(SearchOutcome.OUT_OF_TIME, result.outcome());
        assertEquals(0, result.statistics().get(Counter.COMPUTED));
    }

    /** A worker that outlived the memory could not store its h, and so would not count it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cancellationWaitsForEveryWorkerBeforeItFreesMemory(boolean byInterrupt) throws Exception {
        CompletableFuture<Boolean> stalled = new CompletableFuture<>();
        CompletableFuture<Boolean> resume = new CompletableFuture<>();
        AtomicLong evaluations = new AtomicLong();
        IntConsumer stall = at(MIDWAY, () -> {
            stalled.complete(true);
            resume.join();
        });
        SearchRun search =
                search(Eager.KPGBFS, SearchTest::ignore, stall.andThen(state -> evaluations.incrementAndGet()));
        AtomicBoolean interrupted = new AtomicBoolean();
        FutureTask<SearchResult> task = new FutureTask<>(() -> {
            SearchResult result = search.run();
            interrupted.set(Thread.interrupted());
            return result;
        });
        Thread caller = new Thread(task);
        caller.start();
        stalled.join();
        if (byInterrupt) {
            caller.interrupt();
        } else {
            search.stop(SearchOutcome.CANCELLED);
        }
        // The caller parks with a timeout until the search is over, and then joins without one.
        while (caller.isAlive() && caller.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }
        boolean returnedEarly = task.isDone();
        resume.complete(true);
        SearchResult result = task.get();
        assertFalse(returnedEarly);
        assertEquals(SearchOutcome.CANCELLED, result.outcome());
        assertEquals(byInterrupt, interrupted.get());
        assertEquals(evaluations.get(), result.statistics().get(Counter.COMPUTED));
    }

    /** Look-ahead stores the successors of state 2, and has lanes for only some of them. */
    @Test
    void aSuccessorThatSeveralEdgesLeadToIsEvaluatedOnce() {
        Graph graph = new Graph(
                new int[] {3, 1, 2, 5, 5, 5, 5}, new int[][] {{1, 2}, {3}, {4, 5, 5, 6, 6, 5}, {}, {}, {}, {}});
        List<Integer> evaluated = new ArrayList<>();
        Setup setup = new Setup(Eager.GBFS, 1, true, true, 2);
        try (EagerCore core = setup.newCore(new GraphProblem(graph, 2, state -> {}, evaluated::add), MEMORY)) {
            EagerWorker worker = setup.seededWorkers(core).get(0);
            while (!core.ending.isOver()) {
                worker.doWork();
            }
        }
        assertEquals(List.of(0, 1, 2, 3, 4, 5, 6), evaluated.stream().sorted().toList());
    }

    /** An object takes 16 bytes or more. What remains is the tables' growth and the caches' first filling. */
    @ParameterizedTest
    @EnumSource
    void nothingIsAllocatedPerStateAndAllIsFreed(Eager algorithm) {
        int measured = 60_000;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Setup setup = new Setup(algorithm, 3, true, true, 4);
        EagerCore core = setup.newCore(new GraphProblem(Graph.ring(3 * measured), setup.lanes()), MEMORY);
        try (core) {
            List<EagerWorker> workers = setup.seededWorkers(core);
            expandUpTo(measured, core, workers);
            long before = threads.getCurrentThreadAllocatedBytes();
            expandUpTo(2 * measured, core, workers);
            long bytes = threads.getCurrentThreadAllocatedBytes() - before;
            assertTrue(before > 0 && bytes < 2L * measured, bytes + " bytes for " + measured + " expansions");
        }
        assertEquals(0, core.memory.allocatedBytes());
    }

    private static void expandUpTo(int expansions, EagerCore core, List<EagerWorker> workers) {
        for (int step = 0; core.collector.total(Counter.EXPANDED) < expansions; step++) {
            assertFalse(core.ending.isOver());
            workers.get(step % workers.size()).doWork();
        }
    }
}
