package io.highwater.internal.planning.model;

import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model compiled for search: the given task, or what pruning has left of it. Its plans are in its own operators, which
 * pruning may have renumbered.
 */
public interface SearchTask {
    EagerInput forEagerSearch(HeuristicOptions options);

    /** Unless asked for landmarks, the guides count only the goals. */
    AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks);

    /** Whether pruning has shown that there is no plan. A search of this task then ends at once. */
    default boolean isProvedUnsolvable() {
        return false;
    }

    /** The same plan in the model's operators. */
    default IntList original(IntList plan) {
        return plan;
    }

    /**
     * Makes a first plan cheaper, with work that is small beside its search's. By default it stays as it is.
     *
     * @param clock shows the search's work, and is charged for this
     * @param receiver gets the plan after each change, in case the run is stopped
     */
    default IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        return plan;
    }

    /** Prepares to look for plans cheaper than this one. Null by default: an anytime run then ends at its first plan. */
    default @Nullable ImprovementInput forImprovement(IntList plan, HeuristicOptions options) {
        return null;
    }
}
