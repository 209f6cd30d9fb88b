package io.highwater.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.Visits;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** The agile search's tree: who gets a node's moves, and which path gets a state. */
public final class AgileStress {
    private AgileStress() {}

    /** One stored state, and room for nodes. */
    private static final class Tree {
        private final NativeMemory memory = new NativeMemory(Long.MAX_VALUE);
        final MarkedStates states = new MarkedStates(memory, 1, 16);
        final Nodes nodes = new Nodes(new IntLog(memory, 128), true, 0);
        final int state;

        Tree() {
            int[] id = new int[1];
            try (Closed closed = new Closed(memory, states, 1, 1, 2)) {
                closed.inserter(0).insertAll(new long[1], 1, new long[1], 1, id);
            }
            state = id[0];
        }

        int newNode() {
            return nodes.add(nodes.log.newWriter(), state, Nodes.NONE, 0, 0);
        }

        void close() {
            nodes.close();
            states.close();
        }
    }

    /** Two claims, of one and of two of a node's three moves, do not overlap. */
    @JCStressTest
    @Outcome(
            id = {"3, 2", "1, 3"},
            expect = ACCEPTABLE,
            desc = "The later claim began where the earlier one ended.")
    @State
    public static class MovesClaimedOnce {
        private final Tree tree = new Tree();
        private final int node = tree.newNode();

        public MovesClaimedOnce() {
            tree.nodes.setEstimates(node, 0, 0, 3);
        }

        @Actor
        public void one(II_Result r) {
            r.r1 = tree.nodes.claimMoves(node, 1);
        }

        @Actor
        public void two(II_Result r) {
            r.r2 = tree.nodes.claimMoves(node, 2);
        }

        @Arbiter
        public void close() {
            tree.close();
        }
    }

    /** One path visits a state, and no bit of its mark undoes another. */
    @JCStressTest
    @Outcome(
            id = {"true, false, false", "false, true, false"},
            expect = ACCEPTABLE,
            desc = "One visited it, and neither count can be made again.")
    @State
    public static class VisitedOnce {
        private final Tree tree = new Tree();
        private final Visits visits = Visits.shared(tree.states);

        @Actor
        public void first(ZZZ_Result r) {
            r.r1 = visits.tryVisit(tree.state);
            visits.countsEvaluation(tree.state);
        }

        @Actor
        public void second(ZZZ_Result r) {
            r.r2 = visits.tryVisit(tree.state);
            visits.countsExpansion(tree.state);
        }

        @Arbiter
        public void check(ZZZ_Result r) {
            r.r3 = visits.countsEvaluation(tree.state) || visits.countsExpansion(tree.state);
            tree.close();
        }
    }
}
