/**
 * Pruning by h<sup>2</sup>: operators that no plan uses, and dead ends.
 *
 * <p>A state is <em>alive</em> if it lies on a plan: it is reachable, and a goal is reachable from it. Two facts are
 * <em>mutex</em> if no alive state has both; a fact that is mutex with itself is in no alive state. A <em>pass</em> of
 * h<sup>2</sup> finds mutexes, forward from the initial state or backward from the goal. <em>Disambiguation</em> draws
 * conclusions from the rule that every variable has some value. {@code Pruning} runs these steps.
 *
 * <p>A <em>row</em> is a set of facts, one bit for each. A <em>budget</em> limits the analysis by the work that it has done, so
 * that it stops at the same point in every run.
 */
@NullMarked
package io.highwater.internal.planning.classical.pruning.mutexes;

import org.jspecify.annotations.NullMarked;
