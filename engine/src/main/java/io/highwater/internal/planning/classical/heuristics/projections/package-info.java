/**
 * Pattern databases under saturated cost partitioning: a lower bound that takes only look-ups.
 *
 * <p>A <em>pattern</em> is a few variables, and its <em>projection</em> is the task with all others ignored. An
 * <em>abstract state</em> is a state of a projection, and a <em>label</em> stands for the operators that act alike in it.
 * A <em>partition</em> gives each projection in turn as much of the operators' costs as its goal distances need, and
 * leaves the rest to the next, so the distances may be added (Seipp, Keller and Helmert, JAIR 2020).
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.projections;

import org.jspecify.annotations.NullMarked;
