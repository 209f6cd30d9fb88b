package io.highwater.internal.search.bounded.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.bounded.ScenarioGraph;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A whole beam with parts of a node or two, where each node has a tied twin. One worker must end it, and no node may be
 * evaluated twice. What it has dropped must give a true lower bound, and if it had room for all, it must have the optimum.
 */
public final class BeamScenario implements Scenario {
    private static final int STATES = 7;
    private static final int WIDE = 64;
    private static final int NARROW = 2;

    private final ScenarioGraph graph;
    private final Space space = new Space();
    private final StatisticsCollector statistics = new StatisticsCollector(THREADS);
    private final Set<Node> evaluated = new HashSet<>();
    private final Beam<Node> beam;
    private int enders;

    public BeamScenario(int variant) {
        graph = ScenarioGraph.chain(variant, STATES);
        int width = variant % 3 == 2 ? NARROW : WIDE;
        Beam.Size size = new Beam.Size(width, /* countsSuccessors= */ false, WIDE, WIDE, variant % 5);
        beam = new Beam<>(size, 1, space.root(), nodes -> nodes, /* partWidth= */ 1);
    }

    @Override
    public void run(int thread) {
        BeamWorker<Node> worker = new BeamWorker<>(beam, space, graph, statistics.of(thread));
        while (beam.summary() == null) {
            if (!worker.step()) {
                Scheduler.idle();
            }
        }
        enders += worker.hasEndedBeam() ? 1 : 0;
        double lowerBound = Math.min(beam.summary().course().lowestDropped(), graph.best());
        assertTrue(lowerBound <= graph.optimum, "a lower bound of " + lowerBound + " for " + graph.optimum);
    }

    @Override
    public void check() {
        assertEquals(1, enders, "workers that ended the beam");
        if (beam.size.width() == WIDE) {
            assertEquals(graph.optimum, graph.best());
            assertTrue(beam.summary().course().lowestDropped() >= graph.optimum, "the optimum is not proved");
        }
    }

    @Override
    public void close() {}

    private static final class Node extends BeamNode {
        final int state;

        Node(Node parent, int operator, double g, int state) {
            super(parent, operator, g);
            this.state = state;
            hash = HashCommon.mix(state);
        }
    }

    private final class Space implements BeamSpace<Node> {
        @Override
        public Node root() {
            return new Node(null, -1, 0, 0);
        }

        @Override
        public boolean haveSameKey(Node one, Node other) {
            return one.state == other.state;
        }

        @Override
        public int batchSize() {
            return 2;
        }

        @Override
        public void evaluate(List<Node> nodes, int from, int to) {
            for (Node node : nodes.subList(from, to)) {
                assertTrue(evaluated.add(node), "a node is evaluated twice");
                node.lowerBound = graph.h(node.state);
                node.rank = (int) (node.g + node.lowerBound);
            }
        }

        @Override
        public boolean isGoal(Node node) {
            return graph.isGoal(node.state);
        }

        @Override
        public boolean expand(Node node, double bound, List<Node> successors) {
            for (int operator = 0; operator < graph.edges.size(); operator++) {
                ScenarioGraph.Edge edge = graph.edges.get(operator);
                double g = node.g + edge.cost();
                if (edge.from() == node.state && g < bound) {
                    successors.add(new Node(node, operator, g, edge.to()));
                    successors.add(new Node(node, operator, g, edge.to()));
                }
            }
            return true;
        }
    }
}
