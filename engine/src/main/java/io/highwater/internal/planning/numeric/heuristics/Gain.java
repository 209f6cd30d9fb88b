package io.highwater.internal.planning.numeric.heuristics;

/**
 * What one application of a rule adds to the margin of a subgoal: {@code scale * amount}, times the enabler's margin if there is one.
 *
 * @param fluent the one by which the rule changes the margin, or {@link Subgoals#NONE} if there are several
 * @param scale the size of that fluent's coefficient in the margin, or else 1
 * @param enabler {@link Subgoals#NONE} for a constant gain
 * @param once whether it comes from an assignment, so that a second application in a row gains nothing
 */
public record Gain(int rule, int subgoal, int fluent, double scale, double amount, int enabler, boolean once) {
    /** The gain itself if it is constant, and otherwise its ratio to the enabler's margin. It is positive. */
    public double factor() {
        return scale * amount > Double.MIN_NORMAL ? scale * amount : Double.MIN_NORMAL;
    }
}
