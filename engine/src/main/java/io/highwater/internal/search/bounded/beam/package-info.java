/**
 * Beam search below a cost bound, on any number of workers. A {@link io.highwater.internal.search.bounded.beam.Beam} is one
 * search, and a {@link io.highwater.internal.search.bounded.beam.BeamSpace} is what it searches. Ever wider beams are complete,
 * and end with a proof.
 *
 * <p>The rest is the space of a problem with a guide: a <em>shape</em> is how it ranks states and picks moves, and {@link
 * io.highwater.internal.search.bounded.beam.Shapes} learns which shapes suit a problem.
 */
@NullMarked
package io.highwater.internal.search.bounded.beam;

import org.jspecify.annotations.NullMarked;
