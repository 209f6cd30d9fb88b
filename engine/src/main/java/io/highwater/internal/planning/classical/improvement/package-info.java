/**
 * The improvement phase of an anytime run. A <em>method</em> is one way to look for a cheaper plan, such as a beam
 * search or replanning a window of the best plan. Each worker gives its methods <em>turns</em>, and more of them to
 * those that have lately made a <em>gain</em>: lowered the best plan's cost. The <em>bound</em> is that cost.
 *
 * <p>The phase knows no kind of task: its <em>subject</em> makes the methods. Those for a ground task are here. {@code plan}
 * has the changes to a given plan, and {@code search} the beam search. Weighted A* and A* are recipes of {@code
 * kit.greedy}.
 */
@NullMarked
package io.highwater.internal.planning.classical.improvement;

import org.jspecify.annotations.NullMarked;
