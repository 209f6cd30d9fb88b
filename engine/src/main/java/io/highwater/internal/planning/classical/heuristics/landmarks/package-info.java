/**
 * A <em>landmark</em> is a fact that holds at some point of every plan. {@link
 * io.highwater.internal.planning.classical.heuristics.landmarks.Landmarks} finds them in the delete relaxation, and {@link
 * io.highwater.internal.planning.classical.heuristics.landmarks.LandmarkCount} counts those that a path still has to reach.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.landmarks;

import org.jspecify.annotations.NullMarked;
