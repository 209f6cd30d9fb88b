package io.highwater.internal.planning.lifted.heuristics;

/** Finds the costs and achievers of the atoms that a state needs for its goals. One thread uses an instance. */
interface RuleExploration {
    /** Caps an atom's cost, so that sums of costs do not overflow. */
    int MOST_COST = 100_000_000;

    /**
     * Explores from a state, and returns false if it is a dead end. Each of the universe's wanted atoms then has its index
     * there as its node. It may give up, and leave some of them unreached.
     */
    boolean run(long[] state);

    /** The result of the last run. */
    AtomCosts atoms();

    /** Returns the work since the last call, in nominal nanoseconds. */
    long takeWork();
}
