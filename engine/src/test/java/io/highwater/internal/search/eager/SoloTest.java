package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.ParallelSearch;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.util.HelperThread;
import io.highwater.internal.util.Interrupts;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A run that begins on its caller's thread, and starts its own only when it lasts. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoloTest {
    private static final long FOR_EVER = Long.MAX_VALUE;
    private static final Graph RING = Graph.ring(2000);

    private final Set<Integer> started = ConcurrentHashMap.newKeySet();
    private final List<String> events = new CopyOnWriteArrayList<>();

    private SearchRun search(int threads, boolean lookAhead, long soloNanos, IntConsumer onGoalTest) {
        return EagerCore.newRun(
                new GraphProblem(RING, 1, onGoalTest, state -> {}),
                new Setup(Eager.OBAT, threads, true, lookAhead, 1).options(1 << 26),
                WorkerThreads.standard(threads, started::add, soloNanos));
    }

    @Test
    void aShortSearchStartsNoThreadAndHasATimeShareForEachWorker() {
        Thread caller = Thread.currentThread();
        HelperThread helper = new HelperThread("helper", () -> {});
        SearchResult solo = search(3, true, FOR_EVER, state -> assertSame(caller, Thread.currentThread()))
                .run();
        assertEquals(Set.of(), started);
        assertEquals(Thread.State.NEW, helper.dismiss().getState());
        assertEquals(3, solo.statistics().timeShares().size());
        for (var shares : solo.statistics().timeShares()) {
            assertEquals(1, shares.values().stream().mapToDouble(share -> share).sum(), 1e-9);
        }
        SearchResult threaded = search(1, true, 0, state -> {}).run();
        assertEquals(threaded.outcome(), solo.outcome());
        assertEquals(
                threaded.statistics().get(Counter.EXPANDED), solo.statistics().get(Counter.EXPANDED));
    }

    @Test
    void aLongSearchStartsAllThreadsAndHandsWorkerZeroOver() {
        HelperThread helper = new HelperThread("helper", () -> {});
        SearchRun run = new SearchRun(3, (ending, collector) -> new Waiting(ending), threads(1_000_000));
        assertEquals(SearchOutcome.EXHAUSTED, run.run().outcome());
        assertEquals(Set.of(0, 1, 2), started);
        assertEquals(List.of("made here", "seeded here", "closed on highwater-worker-0"), events);
        assertFalse(helper.dismiss().getState() == Thread.State.NEW);
    }

    @Test
    void aSoloIsOverseenAndItsWorkerClosed() {
        SearchRun run = new SearchRun(
                3,
                (ending, collector) -> new Waiting(ending) {
                    @Override
                    public void oversee() {
                        ending.end(SearchOutcome.OUT_OF_TIME);
                    }
                },
                threads(FOR_EVER));
        assertEquals(SearchOutcome.OUT_OF_TIME, run.run().outcome());
        assertEquals(List.of("made here", "seeded here", "closed here"), events);
    }

    @Test
    void withoutLookAheadSeveralWorkersStartTogether() {
        Thread caller = Thread.currentThread();
        search(3, false, FOR_EVER, state -> assertFalse(caller.equals(Thread.currentThread())))
                .run();
        assertTrue(started.contains(0));
    }

    @Test
    void anInterruptCancelsASoloWhoeverSeesItFirst() {
        for (boolean polls : new boolean[] {false, true}) {
            SearchRun run = search(3, true, FOR_EVER, state -> {
                Thread.currentThread().interrupt();
                if (polls) {
                    Interrupts.poll();
                }
            });
            assertEquals(SearchOutcome.CANCELLED, run.run().outcome());
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void whatASoloThrowsIsThrown() {
        RuntimeException fault = new IllegalStateException("planted");
        SearchRun run = search(3, true, FOR_EVER, state -> {
            throw fault;
        });
        assertSame(fault, assertThrows(RuntimeException.class, run::run));
    }

    private WorkerThreads threads(long soloNanos) {
        return WorkerThreads.standard(3, started::add, soloNanos);
    }

    /** A search that ends once all three threads have started, and notes what happens to worker 0. */
    private class Waiting implements ParallelSearch {
        private final Thread caller = Thread.currentThread();
        private final Ending end;

        Waiting(Ending end) {
            this.end = end;
        }

        private void note(int worker, String event) {
            Thread thread = Thread.currentThread();
            if (worker == 0) {
                events.add(event + (thread.equals(caller) ? " here" : " on " + thread.getName()));
            }
        }

        @Override
        public boolean mayBeginSolo() {
            return true;
        }

        @Override
        public Core.Stepper newWorker(int index) {
            note(index, "made");
            return new Core.Stepper() {
                @Override
                public int seed() {
                    note(index, "seeded");
                    return 0;
                }

                @Override
                public int doWork() {
                    if (started.size() == 3) {
                        end.end(SearchOutcome.EXHAUSTED);
                    }
                    return 0;
                }

                @Override
                public void onClose() {
                    note(index, "closed");
                }
            };
        }

        @Override
        public void close() {}
    }
}
