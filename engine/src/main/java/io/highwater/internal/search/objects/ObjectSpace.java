package io.highwater.internal.search.objects;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Priority;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.beam.BeamNode;
import io.highwater.internal.search.bounded.beam.BeamSpace;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem of objects as one worker's part of a beam sees it. A node's rank goes by g + estimate, and then by low estimate. */
public final class ObjectSpace<S> implements BeamSpace<ObjectSpace.Node<S>>, ObjectProblem.Sink<S> {
    private static final int STATES_PER_STEP = 32;

    /** A state with its key. */
    public static final class Node<S> extends BeamNode {
        private final S state;
        private final Object key;

        private Node(@Nullable Node<S> parent, int operator, double g, S state, Object key) {
            super(parent, operator, g);
            this.state = state;
            this.key = key;
            hash = HashCommon.murmurHash3(key.hashCode());
        }
    }

    private final ObjectProblem<S> problem;
    private final WorkerStatistics statistics;
    private final WorkClock clock;

    // The expansion in progress.
    private Node<S> parent;
    private int operator;
    private double bound;
    private List<Node<S>> successors = List.of();

    public ObjectSpace(ObjectProblem<S> problem, WorkerStatistics statistics, WorkClock clock) {
        this.problem = problem;
        this.statistics = statistics;
        this.clock = clock;
        parent = root();
    }

    @Override
    public Node<S> root() {
        S start = problem.start();
        return new Node<>(null, -1, 0, start, problem.key(start));
    }

    @Override
    public boolean haveSameKey(Node<S> one, Node<S> other) {
        return one.key.equals(other.key);
    }

    @Override
    public boolean dominates(Node<S> one, Node<S> other) {
        return problem.dominates(one.state, other.state);
    }

    @Override
    public int batchSize() {
        return STATES_PER_STEP;
    }

    @Override
    public void evaluate(List<Node<S>> nodes, int from, int to) {
        for (int i = from; i < to; i++) {
            Node<S> node = nodes.get(i);
            double lowerBound = problem.lowerBound(node.state);
            double estimate = problem.hasEstimate() && lowerBound < CostEvaluator.DEAD_END
                    ? problem.estimate(node.state)
                    : lowerBound;
            boolean isDeadEnd = estimate == CostEvaluator.DEAD_END;
            node.lowerBound = isDeadEnd ? CostEvaluator.DEAD_END : lowerBound;
            node.estimate = (float) estimate;
            node.rank = Priority.of(node.g + estimate, estimate);
            statistics.countEvaluated(isDeadEnd, false);
        }
        statistics.add(Counter.COMPUTED, to - from);
        clock.charge(PackedProblem.CALL_WORK * (to - from));
    }

    @Override
    public boolean isGoal(Node<S> node) {
        return node.lowerBound == 0 && problem.isGoal(node.state);
    }

    @Override
    public boolean expand(Node<S> node, double below, List<Node<S>> out) {
        parent = node;
        operator = 0;
        bound = below;
        successors = out;
        problem.expand(node.state, this);
        clock.charge(PackedProblem.CALL_WORK * (1 + 2L * operator));
        return true;
    }

    @Override
    public void accept(S successor, double cost) {
        double g = parent.g + cost;
        if (g < bound) {
            successors.add(new Node<>(parent, operator, g, successor, problem.key(successor)));
        }
        operator++;
    }
}
