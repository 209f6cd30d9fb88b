package io.highwater.internal.search;

/** Cheap measures of how far from the goal the state in {@linkplain Features#focus focus} is. */
public interface GoalEstimates {
    /**
     * Returns a second estimate for the state in focus, which may depend on its path.
     *
     * @param notes on entry the parent's, or zeros for the initial state; on return the state's own
     */
    int secondH(long[] notes);

    /** How many goals hold in the state in focus that will have to be undone, to achieve others first. */
    int prematureGoals();

    /** How many goals the state in focus lacks. */
    int unmetGoals();
}
