package io.highwater.internal.search;

/** Cheap measures of how far from the goal the state in {@linkplain Features#focus focus} is. */
public interface CheapEstimates {
    /**
     * Returns a second estimate for the state in focus, which may depend on its path.
     *
     * @param pathData on entry the parent's, or zeros for the initial state; on return the state's own
     */
    int secondH(long[] pathData);

    /** What to add to each estimate of the state in focus, for progress that it shows but that will have to be undone. */
    int penalty();

    /** The coarsest estimate of the state in focus, such as a count of the goal's unmet parts. */
    int coarseH();
}
