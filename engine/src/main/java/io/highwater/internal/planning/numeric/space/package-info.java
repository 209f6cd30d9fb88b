/**
 * The states of a numeric task and their successors. A state is the skeleton's packed state, which has a bit for each
 * comparison, followed by one {@linkplain io.highwater.internal.planning.numeric.space.Words word} for each fluent that
 * matters.
 *
 * <p>Fluents are fixed-point numbers: a word holds {@code value * scale}, and {@code 1 / scale} is the fluent's
 * <em>unit</em>. The scale is chosen so that, wherever the updates allow it, that product is a whole number.
 */
@NullMarked
package io.highwater.internal.planning.numeric.space;

import org.jspecify.annotations.NullMarked;
