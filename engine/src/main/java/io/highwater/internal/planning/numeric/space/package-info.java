/**
 * The states of a numeric task and their successors. A state is the skeleton's packed state, which has a bit for each
 * comparison, followed by one {@linkplain io.highwater.internal.planning.numeric.space.Words word} for each fluent that matters.
 *
 * <p>A fluent is counted in <em>units</em>, of which its <em>scale</em> make 1. The scale is chosen so that, wherever the
 * updates allow it, every value is a whole number of units.
 */
@NullMarked
package io.highwater.internal.planning.numeric.space;

import org.jspecify.annotations.NullMarked;
