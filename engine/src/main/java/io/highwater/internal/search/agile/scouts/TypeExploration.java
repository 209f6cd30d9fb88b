package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.ListKind;
import io.highwater.internal.search.kit.greedy.ListKind.Moves;
import io.highwater.internal.search.kit.greedy.ListKind.Order;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Greedy search, eager in every other round, that gives many turns to a random type of node. It answers false descents, into regions of
 * low h from which no goal can be reached.
 */
public final class TypeExploration implements Strategy {
    private static final List<ListKind> EAGER = List.of(
            ListKind.of(Moves.ALL, Order.H),
            ListKind.of(Moves.PREFERRED, Order.H),
            ListKind.of(Moves.SOME, Order.RANDOM_TYPE));

    private static final List<ListKind> DEFERRED = List.of(
            ListKind.of(Moves.PREFERRED, Order.H),
            ListKind.of(Moves.SOME, Order.H),
            ListKind.of(Moves.PREFERRED, Order.RANDOM_TYPE),
            ListKind.of(Moves.SOME, Order.RANDOM_TYPE));

    @Override
    public Scout start(SearchSpace searchSpace, int round, SplittableRandom random) {
        return new GreedyScout(Recipe.forScout(round % 2 == 0 ? EAGER : DEFERRED), searchSpace, random);
    }

    @Override
    public long patience() {
        return Stalling.LONG_PATIENCE;
    }
}
