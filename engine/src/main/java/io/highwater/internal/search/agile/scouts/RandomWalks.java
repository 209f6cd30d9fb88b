package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import java.util.SplittableRandom;

/** Walks at random until h falls. It answers plateaus that are too wide to work through, but have many exits. */
public final class RandomWalks implements Strategy {
    @Override
    public Scout start(SearchSpace searchSpace, int round, SplittableRandom random) {
        return new WalkScout(searchSpace, random, /* usesAlternativeH= */ round % 2 == 0);
    }

    @Override
    public long patience() {
        return Stalling.SHORT_PATIENCE;
    }
}
