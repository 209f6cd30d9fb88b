package io.highwater.internal.planning.model;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** A task of some kind, as the solver sees it. A plan is a list of the model's operators, by number. */
public interface Model {
    /** Compiles the task for search, on at most {@code threads} threads. */
    SearchTask compile(int threads);

    /** The same, after as much pruning as the model offers. By default there is none. */
    default SearchTask compilePruned(int threads) {
        return compile(threads);
    }

    /** The cost on a scale of the model's own, on which less is better. Any thread may call this. */
    long cost(IntList plan);

    /** Whether {@link #cost} orders plans exactly as the task does. If not, no plan is called optimal. */
    default boolean hasExactCosts() {
        return true;
    }

    /**
     * Whether a plan that a search has found is one. Only a model whose search approximates the task can say no; it is
     * then compiled and searched once more. Any thread may call this.
     */
    default boolean passesExactReplay(IntList plan) {
        return true;
    }

    /** Why a search that has ended without a confirmed plan proves nothing. Null if it proves that there is none. */
    default @Nullable String whyInconclusive() {
        return null;
    }

    /**
     * Replays a plan against the task as the user wrote it, and names its steps. Any thread may call this.
     *
     * @throws IllegalStateException if it is no plan, which would be a bug
     */
    ValidatedPlan validate(IntList plan);

    /**
     * Whether the model may lack some of the task's plans. Its plans are then not improved or called optimal, and a search
     * that finds none proves nothing as long as there is a {@link #next} model.
     */
    default boolean isPartial() {
        return false;
    }

    /** The work after which a worker gives up its search for a first plan, in favour of the {@link #next} model. */
    default long workLimit() {
        return WorkClock.NEVER;
    }

    /**
     * The model to go on with after a search of this partial one, or null if the outcome stands.
     *
     * @param outcome unsolvable; out of time, if the search has given up; or solved, if cheaper plans are wanted
     * @param work the most that one worker has spent on this model
     */
    default @Nullable Model next(SearchOutcome outcome, long work) {
        return null;
    }
}
