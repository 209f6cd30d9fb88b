package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * Width search from the state that has come nearest to a goal, and in later rounds from somewhere on the second half of the way
 * there. It answers a plateau near the end, which a scout from the initial state might take long even to get to.
 */
public final class Endgame implements Strategy {
    @Override
    public Scout start(SearchSpace searchSpace, int round, SplittableRandom random) {
        IntArrayList way = new IntArrayList(searchSpace.onlooker.pathToNearest());
        way.size(way.size() - (round % 2 == 0 ? 0 : random.nextInt(way.size() / 2 + 1)));
        return new WidthScout(searchSpace, random, /* countsSecondH= */ false, way);
    }

    @Override
    public long patience() {
        return Stalling.SHORT_PATIENCE;
    }
}
