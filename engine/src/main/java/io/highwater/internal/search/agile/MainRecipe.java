package io.highwater.internal.search.agile;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.kit.greedy.ListKind;
import io.highwater.internal.search.kit.greedy.ListKind.Moves;
import io.highwater.internal.search.kit.greedy.ListKind.Order;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.greedy.Recipe.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The recipe of the main search: the one that all workers share, and that makes the agile search complete. */
final class MainRecipe {
    private static final Map<Ingredient, Trait> TRAITS = Map.of(
            Ingredient.BATCHING, Trait.BATCHES,
            Ingredient.FORCED_MOVES, Trait.FOLLOWS_FORCED_MOVES,
            Ingredient.PENALTY, Trait.PENALIZES,
            Ingredient.LEAPS, Trait.LEAPS,
            Ingredient.PATIENCE, Trait.PATIENT);

    private MainRecipe() {}

    static Recipe of(Problem problem, AgileOptions options) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        for (Map.Entry<Ingredient, Trait> entry : TRAITS.entrySet()) {
            if (options.has(entry.getKey())) {
                traits.add(entry.getValue());
            }
        }
        List<ListKind> lists = lists(options);
        if (problem.mayBeInfinite()) {
            lists.add(ListKind.of(Moves.SOME, Order.G));
        }
        return new Recipe(lists, traits);
    }

    private static List<ListKind> lists(AgileOptions options) {

        boolean prefers = options.has(Ingredient.PREFERRED);
        boolean boosts = options.has(Ingredient.BOOSTING);

        List<ListKind> lists = new ArrayList<>();
        if (prefers) {
            lists.add(new ListKind(Moves.PREFERRED, Order.H, boosts));
        }
        if (prefers && options.has(Ingredient.SECOND_H)) {
            lists.add(new ListKind(Moves.PREFERRED, Order.SECOND_H, boosts));
        }
        lists.add(ListKind.of(Moves.SOME, Order.H));
        if (options.has(Ingredient.SECOND_H)) {
            lists.add(ListKind.of(Moves.SOME, Order.SECOND_H));
        }
        if (options.has(Ingredient.NOVELTY)) {
            lists.add(ListKind.of(Moves.SOME, Order.NOVELTY_THEN_SECOND_H));
        }
        if (prefers && options.has(Ingredient.NOVELTY)) {
            lists.add(ListKind.of(Moves.PREFERRED, Order.NOVELTY_THEN_H));
        }
        return lists;
    }
}
