package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.portfolio.Scout;
import io.highwater.internal.search.portfolio.Strategy;
import io.highwater.internal.search.tree.WorkerContext;
import java.util.SplittableRandom;

/** Walks at random until h falls. It answers plateaus that are too wide to work through, but have many exits. */
public final class RandomWalks implements Strategy {
    @Override
    public Scout start(WorkerContext context, int round, long noveltyBytes, SplittableRandom random) {
        return new WalkScout(context, random, /* additive= */ round % 2 == 0);
    }

    @Override
    public long patienceNanos() {
        return 300_000_000;
    }
}
