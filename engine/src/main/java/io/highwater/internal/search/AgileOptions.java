package io.highwater.internal.search;

import java.util.Set;

/**
 * How to run the agile search.
 *
 * @param memoryBudget the bytes that the search may allocate off the heap
 * @param costBound only plans that cost less count; {@link #UNBOUNDED} for a first plan. A bounded search reopens
 *     states, so that its exhaustion proves that there is no such plan, and is guided by h and preferred operators alone
 * @param weight in a bounded search, states are ordered by g + weight x h, or for a weight of 0 by h
 */
public record AgileOptions(int threads, long memoryBudget, Set<Ingredient> ingredients, long costBound, int weight) {
    public static final long UNBOUNDED = Long.MAX_VALUE;

    /** The parts that an ablation can leave out. */
    public enum Ingredient {
        PREFERRED,
        BOOSTING,
        LANDMARKS,
        NOVELTY,
        BATCHING
    }

    boolean isBounded() {
        return costBound != UNBOUNDED;
    }

    boolean has(Ingredient ingredient) {
        boolean needsNotes = ingredient == Ingredient.LANDMARKS || ingredient == Ingredient.NOVELTY;
        return ingredients.contains(ingredient) && !(needsNotes && isBounded());
    }
}
