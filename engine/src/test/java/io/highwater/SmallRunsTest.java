package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A tiny task is solved without workers' or helpers' threads, unless the listener is to hear of them. */
@Timeout(120)
class SmallRunsTest {
    private static final Task HARBOUR = Task.pddl(Path.of("../docs/examples/harbour/problem.pddl"));
    private static final Options OPTIONS = Options.builder().threads(4).build();

    /** A run in a cold or busy JVM lasts long enough to earn its threads, so there are many tries. */
    @Test
    void aTinyTaskTakesOneThreadUnlessTheWorkersAreListenedFor() throws TaskException {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long fewest = Long.MAX_VALUE;
        for (int run = 0; run < 1000 && fewest > 1; run++) {
            long before = threads.getTotalStartedThreadCount();
            assertEquals(Outcome.SOLVED, new Planner(HARBOUR, OPTIONS).solve().outcome());
            fewest = Math.min(fewest, threads.getTotalStartedThreadCount() - before);
        }
        assertEquals(1, fewest);

        for (int run = 0; run < 20; run++) {
            AtomicInteger starts = new AtomicInteger();
            Listener listener = new Listener() {
                @Override
                public void onWorkerStart(int worker) {
                    starts.incrementAndGet();
                }
            };
            new Planner(HARBOUR, OPTIONS, listener).solve();
            assertTrue(starts.get() > 0);
        }
    }
}
