package io.highwater.internal.search;

/** The goal test and the successor function. Both depend on the state alone. One thread uses an instance. */
public interface Transitions {
    boolean isGoal(long[] state);

    /**
     * Adds the successors, always in the same order, each with its operator and with the hash that {@link #hash} would give
     * it. An operator is not negative, and names at most one of a state's moves; its place among them will do.
     */
    void generate(long[] state, Successors successors);

    /** A hash whose 64 bits are all well mixed. */
    long hash(long[] state);

    /** What an operator costs in a state where it applies. It is never negative. */
    default long cost(long[] state, int operator) {
        return 1;
    }

    /** As {@link #generate}, and gives each successor its {@linkplain Successors#costs cost}, which may be real. */
    default void generateWithCosts(long[] state, Successors successors) {
        int first = successors.size();
        generate(state, successors);
        double[] costs = successors.costs();
        for (int i = first; i < successors.size(); i++) {
            costs[i] = (double) cost(state, successors.operators()[i]);
        }
    }
}
