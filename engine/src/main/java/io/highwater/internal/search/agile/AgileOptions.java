package io.highwater.internal.search.agile;

import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to run the agile search.
 *
 * @param memoryBudget the bytes that the search may allocate off the heap
 * @param seed for the random choices
 * @param analysis a job for worker 0 that works on the task itself, such as pruning, or null
 */
public record AgileOptions(
        int threads,
        long memoryBudget,
        Set<Ingredient> ingredients,
        long seed,
        Environment environment,
        @Nullable Job analysis) {
    private static final String WITHOUT = "highwater.agile.without";

    /** The parts that an ablation can leave out. */
    public enum Ingredient {
        PREFERRED,
        BOOSTING,
        LANDMARKS,
        NOVELTY,
        BATCHING,
        FORCED_MOVES,
        GOAL_ORDERS,
        SYMMETRY,
        LEAPS,
        /** The wait before the first leap, which spares an easy task the longer plan that leaps tend to give. */
        PATIENCE,
        /** All of the strategies that follow. */
        SCOUTS,
        WALKS,
        WIDTH,
        TYPES,
        RESTARTS
    }

    /** Options without an analysis or limits from outside. */
    public AgileOptions(int threads, long memoryBudget, Set<Ingredient> ingredients, long seed) {
        this(threads, memoryBudget, ingredients, seed, new Environment(threads), null);
    }

    /**
     * All ingredients but those that the system property for ablations lists, with commas.
     *
     * @throws IllegalArgumentException if it lists something else
     */
    public static Set<Ingredient> chosenIngredients() {
        Set<Ingredient> ingredients = EnumSet.allOf(Ingredient.class);
        for (String name : System.getProperty(WITHOUT, "").split(",", -1)) {
            if (!name.isEmpty() && !ingredients.removeIf(known -> known.name().equalsIgnoreCase(name))) {
                throw new IllegalArgumentException(
                        WITHOUT + " takes " + Arrays.toString(Ingredient.values()) + ", once each, not '" + name + "'");
            }
        }
        return ingredients;
    }

    boolean has(Ingredient ingredient) {
        return ingredients.contains(ingredient);
    }
}
