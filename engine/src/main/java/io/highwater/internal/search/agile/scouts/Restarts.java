package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.ListKind;
import io.highwater.internal.search.kit.greedy.ListKind.Moves;
import io.highwater.internal.search.kit.greedy.ListKind.Order;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.greedy.Recipe.Trait;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Greedy search over again, with its moves in a random order. It answers an unlucky choice near the start. Its rounds
 * differ in what guides them, since an estimate that has misled once is likely to do so again:
 *
 * <ol>
 *   <li>as the main search, without leaps;
 *   <li>the alternative h, such as h_add, which tells apart states that need the same few operators;
 *   <li>steps plus twice h, since a path that wanders uses resources up;
 *   <li>as the main search.
 * </ol>
 *
 * <p>It is known to rescue nomystery and PushWorld. Where it solves others, another strategy does so about as soon.
 */
public final class Restarts implements Strategy {
    private final List<Recipe> rounds;

    /** Where a problem {@code repeatsOperators}, its solutions are too long to find step by step, and the second round leaps. */
    public Restarts(Recipe main, boolean repeatsOperators) {
        rounds = List.of(
                shuffled(main, Set.of(Trait.PATIENT, Trait.LEAPS)),
                repeatsOperators
                        ? Recipe.forScout(main.lists(), Trait.ALTERNATIVE_H, Trait.LEAPS)
                        : Recipe.forScout(listsBy(Order.H), Trait.ALTERNATIVE_H),
                Recipe.forScout(listsBy(Order.WEIGHTED_H)),
                shuffled(main, Set.of(Trait.PATIENT)));
    }

    private static Recipe shuffled(Recipe main, Set<Trait> without) {
        Set<Trait> traits = EnumSet.of(Trait.SHUFFLES);
        traits.addAll(main.traits());
        traits.removeAll(without);
        return new Recipe(main.lists(), traits);
    }

    private static List<ListKind> listsBy(Order order) {
        return List.of(ListKind.boosted(order), ListKind.of(Moves.SOME, order));
    }

    @Override
    public Scout start(SearchSpace searchSpace, int round, SplittableRandom random) {
        return new GreedyScout(rounds.get(round % rounds.size()), searchSpace, random);
    }

    @Override
    public long patience() {
        return Stalling.SHORT_PATIENCE;
    }
}
