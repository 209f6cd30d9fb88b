package io.highwater.stress;

import io.highwater.internal.search.bounded.beam.BeamNode;
import io.highwater.internal.search.bounded.beam.BeamSpace;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A space for a beam, in which state s leads to s + 2 after a fork: 0, 1, then 2, 4, 6 or 3, 5, 7. The two branches lie in
 * different parts, and the odd one is cheaper. Each state after the fork is reached by two tied nodes.
 */
final class Branches implements BeamSpace<Branches.Node> {
    /** State 1 has so many nodes, which makes the beam divide the next layer into two parts. */
    static final int WIDTH = 256;

    private static final int FIRST_GOAL = 6;

    static final class Node extends BeamNode {
        private final int state;

        private Node(@Nullable Node parent, int state, double g) {
            super(parent, state, g);
            this.state = state;
            hash = Integer.reverse(state);
        }
    }

    @Override
    public Node root() {
        return new Node(null, 0, 0);
    }

    @Override
    public boolean haveSameKey(Node one, Node other) {
        return one.state == other.state;
    }

    @Override
    public int batchSize() {
        return 2;
    }

    /** The lower bound, the rank and the estimate stay 0. */
    @Override
    public void evaluate(List<Node> nodes, int from, int to) {}

    @Override
    public boolean isGoal(Node node) {
        return node.state >= FIRST_GOAL;
    }

    @Override
    public boolean expand(Node node, double bound, List<Node> successors) {
        if (node.state == 0) {
            successors.addAll(Collections.nCopies(WIDTH, new Node(node, 1, 0)));
            return true;
        }
        for (int tie = 0; tie < 2; tie++) {
            if (node.state == 1) {
                successors.add(new Node(node, 2, 2));
            }
            successors.add(new Node(node, node.state + 2, node.g + 1));
        }
        return true;
    }
}
