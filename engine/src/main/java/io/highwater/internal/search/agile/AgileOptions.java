package io.highwater.internal.search.agile;

import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.util.Ablation;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to run the agile search.
 *
 * @param memoryBudget the bytes that the search may allocate off the heap
 * @param seed for the random choices
 * @param analysis a job for worker 0 that works on the problem itself, such as pruning, or null
 */
public record AgileOptions(
        int threads,
        long memoryBudget,
        Set<Ingredient> ingredients,
        long seed,
        Environment environment,
        @Nullable Job analysis) {
    /** The parts that an ablation can leave out. */
    public enum Ingredient {
        PREFERRED,
        BOOSTING,
        SECOND_H,
        NOVELTY,
        BATCHING,
        FORCED_MOVES,
        PENALTY,
        LEAPS,
        /** The wait before the first leap, which spares an easy problem the longer solution that leaps tend to give. */
        PATIENCE,
        /** All of the strategies that follow. */
        SCOUTS,
        WALKS,
        WIDTH,
        TYPES,
        RESTARTS,
        ENDGAME
    }

    /** Options without an analysis or limits from outside. */
    public AgileOptions(int threads, long memoryBudget, Set<Ingredient> ingredients, long seed) {
        this(threads, memoryBudget, ingredients, seed, new Environment(threads), null);
    }

    /** The ingredients that no {@link Ablation} has turned off. */
    public static Set<Ingredient> chosenIngredients() {
        Set<Ingredient> ingredients = EnumSet.noneOf(Ingredient.class);
        for (Ingredient ingredient : Ingredient.values()) {
            if (Ablation.isOn(ingredient)) {
                ingredients.add(ingredient);
            }
        }
        return ingredients;
    }

    boolean has(Ingredient ingredient) {
        return ingredients.contains(ingredient);
    }
}
