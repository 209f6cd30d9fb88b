package io.highwater.internal.search.solver;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A solution: a path from the initial state to a goal.
 *
 * @param states those along it, both ends included; or none, if the search has not kept them
 */
public record SolutionPath(IntList operators, List<long[]> states) {
    /** A path without its states. */
    public SolutionPath(IntList operators) {
        this(operators, List.of());
    }
}
