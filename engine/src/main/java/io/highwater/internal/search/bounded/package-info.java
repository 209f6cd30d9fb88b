/**
 * All that works below a cost bound: shortening a first solution, and the improvement phase of an anytime or optimal run.
 *
 * <p>A <em>method</em> is one way to look for a cheaper solution. Each worker gives its methods <em>turns</em>, and more of
 * them to those that have lately made a <em>gain</em>: lowered the best solution's cost. The <em>bound</em> is that cost.
 * The <em>subject</em> is the solution with the methods for it; {@link io.highwater.internal.search.bounded.ProblemSubject}
 * has those that any problem can use.
 *
 * <p>{@code astar} and {@code beam} have the searches that the workers share, and {@code path} the changes to a given solution.
 */
@NullMarked
package io.highwater.internal.search.bounded;

import org.jspecify.annotations.NullMarked;
