/**
 * Highwater as a library. A {@link io.highwater.ProblemSearch} searches a {@link io.highwater.SearchProblem} of your own, and a
 * {@link io.highwater.Planner} solves a PDDL or SAS+ task. A {@link io.highwater.Search} runs one of the paper's greedy searches on a
 * bare {@link io.highwater.StateSpace}.
 *
 * <p>Nothing here prints, exits or keeps global state, and any number of runs can go on at once. This package stays
 * compatible from release to release; those below {@code io.highwater.internal} do not.
 */
@NullMarked
package io.highwater;

import org.jspecify.annotations.NullMarked;
