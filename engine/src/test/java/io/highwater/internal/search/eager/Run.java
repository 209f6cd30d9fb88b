package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.concurrent.Open;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * What the engine's real workers did on a small graph.
 *
 * @param selected the states that were opened and are no longer in Open. Look-ahead neither opens nor removes a state,
 *     so these are the real expansions, with those still in flight at the end.
 * @param goalTests in order; without look-ahead, one for each expansion that began
 */
record Run(
        SearchOutcome outcome,
        List<Integer> plan,
        BitSet selected,
        List<Integer> goalTests,
        SearchStatistics statistics) {
    private static final long MEMORY = 1 << 18;
    private static final int MAX_STEPS = 1_000_000;

    /** Interleaves the workers' steps on this thread. Their speeds differ widely and change, so that some stall. */
    static Run scheduled(Graph graph, Setup setup, Random random) {
        return of(graph, setup, () -> {}, (workers, ending) -> {
            List<EagerWorker> fastestFirst = new ArrayList<>(workers);
            double skip = 0.2 + 0.5 * random.nextDouble();
            int period = 1 + random.nextInt(16);
            for (int step = 0; !ending.isOver(); step++) {
                assertTrue(step < MAX_STEPS, "the search hangs");
                if (random.nextInt(period) == 0) {
                    Collections.shuffle(fastestFirst, random);
                }
                for (EagerWorker worker : fastestFirst) {
                    if (random.nextDouble() >= skip && worker.doWork() > 0) {
                        break;
                    }
                }
            }
        });
    }

    /** Gives each worker a thread, and delays it at random between its steps and inside them. */
    static Run threaded(Graph graph, Setup setup, Random random) {
        Runnable delay = () -> {
            if (random.nextInt(3) == 0) {
                LockSupport.parkNanos(1 + random.nextInt(50_000));
            }
        };
        return of(graph, setup, delay, (workers, ending) -> {
            List<Thread> threads = workers.stream()
                    .map(worker -> new Thread(() -> work(worker, ending, delay)))
                    .toList();
            threads.forEach(Thread::start);
            for (Thread thread : threads) {
                thread.join(60_000);
                if (thread.isAlive()) {
                    ending.fail(new AssertionError("the search hangs"));
                    thread.join();
                }
            }
        });
    }

    private static void work(EagerWorker worker, Ending ending, Runnable delay) {
        try {
            while (!ending.isOver()) {
                worker.doWork();
                delay.run();
            }
        } catch (RuntimeException | Error e) {
            ending.fail(e);
        }
    }

    private interface Driver {
        void runToEnd(List<EagerWorker> workers, Ending ending) throws InterruptedException;
    }

    private static Run of(Graph graph, Setup setup, Runnable delay, Driver driver) {
        List<Integer> goalTests = Collections.synchronizedList(new ArrayList<>());
        IntConsumer onGoalTest = state -> {
            goalTests.add(state);
            delay.run();
        };
        GraphProblem problem = new GraphProblem(graph, setup.lanes(), onGoalTest, state -> delay.run());
        try (EagerCore core = setup.newCore(problem, MEMORY)) {
            driver.runToEnd(setup.seededWorkers(core), core.ending);
            Ending.Reason reason = core.ending.reason();
            if (reason.error() != null) {
                throw new AssertionError(setup + " failed", reason.error());
            }
            List<Integer> plan =
                    reason.outcome() == SearchOutcome.SOLVED ? IntList.of(core.operatorsTo(reason.goal())) : List.of();
            return new Run(
                    reason.outcome(), plan, selected(problem, core), goalTests, core.collector.snapshot(graph.h(0), 0));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static BitSet selected(GraphProblem problem, EagerCore core) {
        Set<Integer> stillOpen = new HashSet<>();
        // An empty commit drops the buckets that lock-free pops have emptied.
        core.open.commit();
        while (core.open.topPriority() != Open.EMPTY) {
            assertTrue(stillOpen.add(core.open.popTop()), "a state is open twice");
        }
        BitSet selected = new BitSet();
        for (int state = 0; state < problem.graph().size(); state++) {
            int id = problem.idOf(core, state);
            selected.set(state, core.states.isOpened(id) && !stillOpen.contains(id));
        }
        return selected;
    }

    int statesOnPlan() {
        return outcome == SearchOutcome.SOLVED ? plan.size() + 1 : 0;
    }
}
