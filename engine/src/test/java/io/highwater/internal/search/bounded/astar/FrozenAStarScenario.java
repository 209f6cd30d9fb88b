package io.highwater.internal.search.bounded.astar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.modelcheck.Freezable;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.bounded.ScenarioGraph;
import java.util.Arrays;

/**
 * An A* with three optimal routes, which all start in worker 0's shard. A frozen worker withholds the paths in its hands, and
 * so not every route: the others must have an optimal solution by the time that they run out of work.
 */
public final class FrozenAStarScenario extends AStarScenario implements Freezable {
    private static final int NOBODY = -1;

    /** Of so many idle steps since the last that worked, one has begun after that ended. */
    private static final int ENOUGH_IDLE_STEPS = 2;

    private final int[] idleSteps = new int[THREADS];
    private final boolean[] isWaiting = new boolean[THREADS];
    private int frozen = NOBODY;
    private boolean wasUnsolved;

    public FrozenAStarScenario(int variant) {
        super(ScenarioGraph.routes(3, 6 + variant), OPTIMAL, 0);
        do {
            worker(0).step();
        } while (!worker(0).tryPause());
    }

    @Override
    public void run(int thread) {
        super.run(thread);
        thaw();
    }

    @Override
    void afterStep(int thread, boolean worked) {
        if (worked) {
            Arrays.fill(idleSteps, 0);
            return;
        }
        idleSteps[thread]++;
        isWaiting[thread] = true;
        if (isFrozen() && haveOthersRunOut()) {
            thaw();
        }
        Scheduler.idle();
        isWaiting[thread] = false;
    }

    private boolean haveOthersRunOut() {
        for (int thread = 0; thread < THREADS; thread++) {
            if (thread != frozen && !(isWaiting[thread] && idleSteps[thread] >= ENOUGH_IDLE_STEPS)) {
                return false;
            }
        }
        return true;
    }

    private void thaw() {
        assertEquals(graph.optimum, graph.best(), "the cost that the others came to");
        frozen = NOBODY;
    }

    @Override
    public void freeze(int thread) {
        frozen = thread;
        wasUnsolved = graph.best() > graph.optimum;
        Arrays.fill(idleSteps, 0);
    }

    @Override
    public boolean isFrozen() {
        return frozen != NOBODY;
    }

    @Override
    public boolean solvedMeanwhile() {
        return wasUnsolved;
    }
}
