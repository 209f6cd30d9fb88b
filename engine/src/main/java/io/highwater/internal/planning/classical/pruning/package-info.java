/**
 * What shrinks a ground task or its state space without losing its cheapest plan. Each analysis has a package of its own:
 * {@code mutexes} and {@code counting}. {@code ConstantVariables} tidies up after the first.
 */
@NullMarked
package io.highwater.internal.planning.classical.pruning;

import org.jspecify.annotations.NullMarked;
