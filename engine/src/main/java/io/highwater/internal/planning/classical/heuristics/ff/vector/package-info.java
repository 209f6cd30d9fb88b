/**
 * FF for many states at once, one in each 8-bit or 16-bit lane of the CPU's widest vector. This package alone needs the
 * module {@code jdk.incubator.vector}.
 *
 * <p>{@code LaneKernel} loads the states. {@code Sweep} computes h_add, with one vector of costs for each node of the
 * circuit, and {@code Trace} follows all the relaxed plans together. Only {@code Lanes} and its subclasses touch vectors.
 *
 * <p>Vectors never cross a method call here: if the compiler did not inline it, each would become a heap object.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.ff.vector;

import org.jspecify.annotations.NullMarked;
