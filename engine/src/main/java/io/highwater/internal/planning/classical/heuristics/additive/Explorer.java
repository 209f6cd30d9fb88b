package io.highwater.internal.planning.classical.heuristics.additive;

/** Computes the costs of a state's atoms from nothing, cheapest first. One thread uses an instance. */
interface Explorer {
    /** Returns whether all goals were reached. */
    boolean explore(int[] facts);

    /** The cost of each node in the last exploration. The array is live: do not change it. */
    int[] costs();

    /** Whether a node got its final cost before another, whose cost is saturated or lies on a cycle of zero costs. */
    boolean precedes(int node, int other);

    /** About the ints of the tables that it has read so far. */
    long work();
}
