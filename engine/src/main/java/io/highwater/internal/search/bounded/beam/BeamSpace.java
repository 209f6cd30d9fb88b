package io.highwater.internal.search.bounded.beam;

import java.util.List;

/**
 * What one worker's part of a {@link Beam} searches. It charges that worker's clock.
 *
 * <p>Each state has a <em>key</em>, and only states of one key are compared. Without dominance, the key is the state itself.
 */
public interface BeamSpace<N extends BeamNode> {
    N root();

    /** Whether two nodes of one hash have the same key. */
    boolean haveSameKey(N one, N other);

    /**
     * Whether a state <em>dominates</em> another of its key: for each way from that to a goal, it has one that costs no more and
     * has no more steps. Every state dominates itself.
     */
    default boolean dominates(N one, N other) {
        return true;
    }

    /** Called before a part of a layer is evaluated. Ranks are compared only within a part. */
    default void beginPart() {}

    /** The most nodes for one call of {@link #evaluate}. */
    int batchSize();

    /** Sets the fields of {@link BeamNode} that say so. */
    void evaluate(List<N> nodes, int from, int to);

    /** Whether an evaluated node ends in a goal. */
    boolean isGoal(N node);

    /** Adds successors whose g is below the bound, with their hashes. Returns false if it may have left out any such. */
    boolean expand(N node, double bound, List<N> successors);
}
