/**
 * What shrinks a ground task or its state space without losing its cheapest plan. Each analysis has a package of its
 * own, {@code mutexes} and {@code counting}, and this one has what they share.
 *
 * <p>A <em>row</em> is a set of facts, one bit for each. A <em>budget</em> limits an analysis by the work that it has
 * done, so that it stops at the same point in every run.
 */
@NullMarked
package io.highwater.internal.planning.classical.pruning;

import org.jspecify.annotations.NullMarked;
