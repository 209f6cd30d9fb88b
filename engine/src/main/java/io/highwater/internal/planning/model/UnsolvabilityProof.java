package io.highwater.internal.planning.model;

import io.highwater.internal.search.solver.Refutation;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;

/** Tells the user what showed that a task has no plan, once a search of it has run out of states. */
public final class UnsolvabilityProof {
    private UnsolvabilityProof() {}

    public static String describe(Refutation refutation) {
        SearchStatistics search = refutation.search();
        if (refutation.byPruning()) {
            return "There is no plan: h^2, which tracks the pairs of facts that can hold together, rules out the goal.";
        }
        long expanded = search.get(Counter.EXPANDED);
        long deadEnds = search.get(Counter.DEAD_ENDS);
        if (expanded == 0 && deadEnds > 0) {
            return "There is no plan: the heuristic shows that the initial state is a dead end.";
        }
        return "There is no plan: the search exhausted the reachable states. It expanded " + expanded
                + (deadEnds == 0 ? "" : ", and left out " + deadEnds + " dead end(s)") + ".";
    }
}
