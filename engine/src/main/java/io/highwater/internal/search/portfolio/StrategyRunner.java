package io.highwater.internal.search.portfolio;

import io.highwater.internal.search.tree.WorkerContext;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link Strategy} on one worker, with restarts. A scout is replaced once it has gone max(patience, a third of
 * its age) without progress, and the patience then grows. So a lucky start is found soon, and a slow one gets its time
 * in the end.
 */
public final class StrategyRunner implements AutoCloseable {

    private static final double PATIENCE_GROWTH = 1.3;

    private final Strategy strategy;
    private final WorkerContext context;
    private final long noveltyBytes;
    private final SplittableRandom random;
    private @Nullable Scout scout;
    private int round;
    private double patienceNanos;
    private long ageNanos;
    private long stalledNanos;

    /** Whether the first scout has been replaced. The progress of later ones mostly repeats its own. */
    private boolean restarted;

    public StrategyRunner(
            Strategy strategy, WorkerContext context, int firstRound, long noveltyBytes, SplittableRandom random) {
        this.strategy = strategy;
        this.context = context;
        this.noveltyBytes = noveltyBytes;
        this.random = random;
        round = firstRound;
        patienceNanos = (double) strategy.patienceNanos();
    }

    /** Takes one step, and returns whether it was progress by the runner's first scout. */
    public boolean step() {
        if (scout == null) {
            scout = strategy.start(context, round++, noveltyBytes, random);
            ageNanos = 0;
            stalledNanos = 0;
        }
        long start = System.nanoTime();
        int before = scout.progress();
        boolean goesOn = scout.step();
        boolean progressed = scout.progress() != before;
        long took = System.nanoTime() - start;
        ageNanos += took;
        stalledNanos = progressed ? 0 : stalledNanos + took;
        if (!goesOn || (stalledNanos > patienceNanos && stalledNanos > ageNanos / 3)) {
            patienceNanos *= goesOn ? PATIENCE_GROWTH : 1;
            restarted = true;
            close();
        }
        return progressed && !restarted;
    }

    @Override
    public void close() {
        if (scout != null) {
            scout.close();
            scout = null;
        }
    }
}
