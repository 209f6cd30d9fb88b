/**
 * Beam search below a cost bound, on one thread. A {@link io.highwater.internal.search.bounded.beam.Beam} is one search, its
 * <em>shape</em> is how it ranks states, and {@link io.highwater.internal.search.bounded.beam.Shapes} learns which shapes
 * suit a problem.
 */
@NullMarked
package io.highwater.internal.search.bounded.beam;

import org.jspecify.annotations.NullMarked;
