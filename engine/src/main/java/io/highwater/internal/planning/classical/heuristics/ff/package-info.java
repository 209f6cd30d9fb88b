/**
 * The FF heuristic. A fact's <em>supporter</em> is the achiever that gives it its h_add. The <em>relaxed plan</em> is
 * the supporters traced back from the goal, and FF is its cost.
 *
 * <p>Two kernels give the same h on every state. {@code ScalarFf} explores one state in order of cost. The vector
 * kernel, in a package of its own so that nothing else needs the incubator module, sweeps one state in each lane.
 * {@code AdaptiveFf} times both and uses the cheaper.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.ff;

import org.jspecify.annotations.NullMarked;
