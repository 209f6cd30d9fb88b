package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** Seeks states that show something new, and hardly evaluates. It answers plateaus, and slow evaluation. */
public final class WidthSearch implements Strategy {
    @Override
    public Scout start(SearchSpace searchSpace, int round, SplittableRandom random) {
        return new WidthScout(searchSpace, random, /* countsSecondH= */ round % 2 == 1, new IntArrayList());
    }

    @Override
    public long patience() {
        return Stalling.LONG_PATIENCE;
    }
}
