package io.highwater.internal.planning.numeric.heuristics;

/**
 * What one application of a rule adds to the margin of a subgoal.
 *
 * @param factor the gain itself if it is constant, and otherwise its ratio to the enabler's margin; positive
 * @param enabler {@link Subgoals#NONE} for a constant gain
 * @param once whether it comes from an assignment, so that a second application in a row gains nothing
 */
public record Gain(int rule, int subgoal, double factor, int enabler, boolean once) {}
