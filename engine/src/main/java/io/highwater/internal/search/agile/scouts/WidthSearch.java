package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.portfolio.Scout;
import io.highwater.internal.search.portfolio.Strategy;
import io.highwater.internal.search.tree.Workbench;
import java.util.SplittableRandom;

/** Seeks states that show something new, and hardly evaluates. It answers plateaus, and slow evaluation. */
public final class WidthSearch implements Strategy {
    @Override
    public Scout start(Workbench bench, int round, long noveltyBytes, SplittableRandom random) {
        return new WidthScout(bench, noveltyBytes, random, /* countsLandmarks= */ round % 2 == 1);
    }

    @Override
    public long patienceNanos() {
        return 1_000_000_000;
    }
}
