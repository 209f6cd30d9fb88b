package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.portfolio.Scout;
import io.highwater.internal.search.portfolio.Strategy;
import io.highwater.internal.search.tree.WorkerContext;
import java.util.SplittableRandom;

/** Seeks states that show something new, and hardly evaluates. It answers plateaus, and slow evaluation. */
public final class WidthSearch implements Strategy {
    @Override
    public Scout start(WorkerContext context, int round, long noveltyBytes, SplittableRandom random) {
        return new WidthScout(context, noveltyBytes, random, /* countsLandmarks= */ round % 2 == 1);
    }

    @Override
    public long patienceNanos() {
        return 1_000_000_000;
    }
}
