package io.highwater.internal.search.solver;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assertions;

/**
 * A random graph with costs, as a problem that offers no more than a user's own would. A move is known only by its place among
 * a vertex's edges, so its cost depends on the state. The vertices lie on a line, and the last is the goal. An edge costs at
 * least its length, so the distance to the goal is a lower bound.
 */
final class WeightedGraph implements Problem {
    private static final int DEGREE = 4;
    private static final int LONGEST_EDGE = 12;

    private final int[][] targets;
    private final int[][] costs;
    private final boolean hasEstimates;

    WeightedGraph(long seed, int vertices, boolean hasEstimates) {
        this.hasEstimates = hasEstimates;
        SplittableRandom random = new SplittableRandom(seed);
        targets = new int[vertices][DEGREE];
        costs = new int[vertices][DEGREE];
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int edge = 0; edge < DEGREE; edge++) {
                int length = edge == 0 ? 1 : random.nextInt(-LONGEST_EDGE, LONGEST_EDGE + 1);
                targets[vertex][edge] = Math.max(0, Math.min(vertices - 1, vertex + length));
                costs[vertex][edge] = Math.abs(length) * random.nextInt(1, 6);
            }
        }
    }

    /** The cost of a cheapest path, by Bellman and Ford's algorithm. */
    long optimum() {
        long[] best = new long[targets.length];
        Arrays.fill(best, 1, best.length, Integer.MAX_VALUE);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int vertex = 0; vertex < targets.length; vertex++) {
                for (int edge = 0; edge < DEGREE; edge++) {
                    if (best[vertex] + costs[vertex][edge] < best[targets[vertex][edge]]) {
                        best[targets[vertex][edge]] = best[vertex] + costs[vertex][edge];
                        changed = true;
                    }
                }
            }
        }
        return best[best.length - 1];
    }

    /** Follows a path, checks its states and that it ends at the goal, and returns its cost. */
    long check(SolutionPath path) {
        int vertex = 0;
        long cost = 0;
        List<Long> visited = new ArrayList<>(List.of(0L));
        for (int edge : path.operators().toIntArray()) {
            cost += costs[vertex][edge];
            vertex = targets[vertex][edge];
            visited.add((long) vertex);
        }
        Assertions.assertEquals(targets.length - 1, vertex);
        Assertions.assertEquals(
                visited, path.states().stream().map(state -> state[0]).toList());
        return cost;
    }

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public long[] initialState() {
        return new long[] {0};
    }

    @Override
    public Transitions newTransitions() {
        return new Transitions() {
            @Override
            public boolean isGoal(long[] state) {
                return state[0] == targets.length - 1;
            }

            @Override
            public void generate(long[] state, Successors successors) {
                for (int edge = 0; edge < DEGREE; edge++) {
                    long[] next = {targets[(int) state[0]][edge]};
                    successors.begin(next);
                    successors.end(edge, hash(next));
                }
            }

            @Override
            public long hash(long[] state) {
                return HashCommon.murmurHash3(state[0] + 1);
            }

            @Override
            public long cost(long[] state, int edge) {
                return costs[(int) state[0]][edge];
            }
        };
    }

    /** It is 1 too high, so no search may take h = 0 for the sign of a goal. */
    @Override
    public Evaluator newEvaluator() {
        return hasEstimates ? distancePlus(1) : Problem.super.newEvaluator();
    }

    @Override
    public LowerBound lowerBound() {
        if (!hasEstimates) {
            return Problem.super.lowerBound();
        }
        Evaluator distance = distancePlus(0);
        return clock -> (states, count, h) -> {
            int[] whole = new int[count];
            distance.evaluate(states, count, whole);
            for (int i = 0; i < count; i++) {
                h[i] = CostEvaluator.of(whole[i]);
            }
        };
    }

    private Evaluator distancePlus(int excess) {
        return (states, count, h) -> {
            for (int i = 0; i < count; i++) {
                h[i] = targets.length - 1 - (int) states[i] + excess;
            }
        };
    }
}
