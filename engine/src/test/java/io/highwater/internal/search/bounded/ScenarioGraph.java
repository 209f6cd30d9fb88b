package io.highwater.internal.search.bounded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.Target;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A small graph with costs for the model checker, which starts in state 0. A state's h is exact or 0, and so may be inconsistent. As a
 * {@link Target} it checks each solution, and keeps the least cost.
 */
public final class ScenarioGraph implements Target {
    /** Its place among the edges is its operator. */
    public record Edge(int from, int to, int cost) {}

    public final List<Edge> edges;
    public final double optimum;

    private final int firstGoal;
    private final double[] h;
    private double best = Double.POSITIVE_INFINITY;

    private ScenarioGraph(List<Edge> edges, int states, int firstGoal, BooleanSupplier isExact) {
        this.edges = edges;
        this.firstGoal = firstGoal;
        h = new double[states];
        Arrays.fill(h, 0, firstGoal, Double.POSITIVE_INFINITY);
        for (int pass = 0; pass < states; pass++) {
            for (Edge edge : edges) {
                h[edge.from()] = Math.min(h[edge.from()], edge.cost() + h[edge.to()]);
            }
        }
        optimum = h[0];
        for (int state = 0; state < states; state++) {
            h[state] = isExact.getAsBoolean() ? h[state] : 0;
        }
    }

    /** A cheap chain to one goal, with a cycle that costs nothing, and from each state a jump that is mostly dearer. */
    public static ScenarioGraph chain(int seed, int states) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Edge> edges = new ArrayList<>();
        int cycle = random.nextInt(states - 2);
        edges.add(new Edge(cycle + 1, cycle, 0));
        for (int state = 0; state < states - 1; state++) {
            int jump = 1 + random.nextInt(states - 1 - state);
            edges.add(new Edge(state, state + jump, jump + random.nextInt(3)));
            edges.add(new Edge(state, state + 1, state == cycle ? 0 : 1));
        }
        return new ScenarioGraph(edges, states, states - 1, random::nextBoolean);
    }

    /** Optimal routes that share only the start, each to a goal of its own, with dearer edges from each to the next. Every h is 0. */
    public static ScenarioGraph routes(int routes, int length) {
        List<Edge> edges = new ArrayList<>();
        int firstGoal = 1 + routes * (length - 1);
        for (int route = 0; route < routes; route++) {
            edges.add(new Edge(0, 1 + route, 1));
            for (int row = 1; row < firstGoal; row += routes) {
                edges.add(new Edge(row + route, row + routes + (route + 1) % routes, 2));
                edges.add(new Edge(row + route, row + routes + route, 1));
            }
        }
        return new ScenarioGraph(edges, firstGoal + routes, firstGoal, () -> false);
    }

    public boolean isGoal(int state) {
        return state >= firstGoal;
    }

    public double h(int state) {
        return h[state];
    }

    /** The bound, without an access. */
    public double best() {
        return best;
    }

    @Override
    public double bound() {
        Scheduler.access();
        return best;
    }

    @Override
    public void offer(IntList solution, double cost) {
        int state = 0;
        int sum = 0;
        for (int operator : solution) {
            Edge edge = edges.get(operator);
            assertEquals(state, edge.from(), "where a step starts");
            state = edge.to();
            sum += edge.cost();
        }
        assertTrue(isGoal(state) && sum <= cost, solution + " is no solution of cost " + cost);
        Scheduler.access();
        best = Math.min(best, sum);
    }
}
