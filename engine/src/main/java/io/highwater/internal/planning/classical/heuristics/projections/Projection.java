package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.classical.heuristics.additive.CostQueue;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The graph of a pattern's abstract states that the initial one leads to, with its goal distances under any costs. */
final class Projection {
    /** The distance of an abstract state that leads to no goal. */
    static final int INFINITE = Integer.MAX_VALUE;

    /** Where costs and distances saturate, so that the sum of two is an int. */
    static final int HIGHEST_COST = 1_000_000_000;

    private static final int BUILD_WORK = 35;
    private static final int STATE_WORK = 21;
    private static final int TRANSITION_WORK = 3;

    final Pattern pattern;

    /** The operators of each label. */
    final IntLists operators;

    /** For each abstract state, the source and then the label of each transition into it. */
    private final IntLists incoming;

    private final IntArrayList goals;
    private final WorkClock clock;

    private Projection(Pattern pattern, IntLists operators, IntLists incoming, IntArrayList goals, WorkClock clock) {
        this.pattern = pattern;
        this.operators = operators;
        this.incoming = incoming;
        this.goals = goals;
        this.clock = clock;
    }

    /** Explores breadth first. Returns null if there are too many transitions. */
    static @Nullable Projection of(Labelling labelling, int[] variables, int mostTransitions, WorkClock clock) {
        Variables all = labelling.task.variables();
        Pattern pattern = new Pattern(all, variables);
        Labelling.Labels labels = labelling.labelsOf(variables);
        int words = (labels.rows().size() + Long.SIZE - 1) / Long.SIZE;
        long[][][] allowing = new long[variables.length][][];
        for (int place = 0; place < variables.length; place++) {
            allowing[place] = labelsByValue(labels, place, all.domainSize(variables[place]), words, clock);
        }
        int[] goalValues = new int[variables.length];
        Arrays.fill(goalValues, Labelling.NONE);
        for (int fact : labelling.task.goal().toIntArray()) {
            int place = Arrays.binarySearch(variables, all.variableOf(fact));
            if (place >= 0) {
                goalValues[place] = all.valueOf(fact);
            }
        }

        IntArrayList ranks =
                IntArrayList.of(-1, pattern.rank(labelling.task.initialFacts().toIntArray()));
        pattern.stateOfRank[ranks.topInt()] = 1;
        IntArrayList goals = new IntArrayList();
        IntLists.Pairs incoming = new IntLists.Pairs();
        int[] values = new int[variables.length];
        int transitions = 0;
        for (int state = 1; state < ranks.size() && transitions <= mostTransitions; state++) {
            boolean isGoal = true;
            for (int place = 0; place < values.length; place++) {
                values[place] = ranks.getInt(state) / pattern.strides[place] % allowing[place].length;
                isGoal &= goalValues[place] == Labelling.NONE || goalValues[place] == values[place];
            }
            if (isGoal) {
                goals.add(state);
            }
            for (int word = 0; word < words; word++) {
                long applicable = -1;
                for (int place = 0; place < values.length; place++) {
                    applicable &= allowing[place][values[place]][word];
                }
                for (; applicable != 0; applicable &= applicable - 1) {
                    int label = word * Long.SIZE + Long.numberOfTrailingZeros(applicable);
                    int rank = ranks.getInt(state) + shift(labels.rows().get(label), values, pattern);
                    if (pattern.stateOfRank[rank] == Pattern.OFF_PLAN) {
                        pattern.stateOfRank[rank] = ranks.size();
                        ranks.add(rank);
                    }
                    incoming.add(pattern.stateOfRank[rank], state);
                    incoming.add(pattern.stateOfRank[rank], label);
                    transitions++;
                }
            }
            clock.charge((words + 8L) * values.length);
        }
        clock.charge(pattern.stateOfRank.length + (long) transitions * (BUILD_WORK + values.length));
        return transitions > mostTransitions
                ? null
                : new Projection(pattern, labels.operators(), incoming.group(ranks.size()), goals, clock);
    }

    /** For each value of one variable, a bit for each label that allows it. */
    private static long[][] labelsByValue(Labelling.Labels labels, int place, int values, int words, WorkClock clock) {
        long[][] bits = new long[values][words];
        for (int label = 0; label < labels.rows().size(); label++) {
            for (int value = 0; value < values; value++) {
                bits[value][label / Long.SIZE] |= labels.allows(label, place, value) ? 1L << label : 0;
            }
        }
        clock.charge(2L * values * labels.rows().size());
        return bits;
    }

    /** What a label adds to the rank of the abstract state with these values. */
    private static int shift(long[] row, int[] values, Pattern pattern) {
        int shift = 0;
        for (int place = 0; place < values.length; place++) {
            int set = (int) row[3 * place + 1];
            shift += set == Labelling.NONE ? 0 : (set - values[place]) * pattern.strides[place];
        }
        return shift;
    }

    int transitions() {
        return incoming.items().length / 2;
    }

    /** Dijkstra's algorithm from the goals. The queue must have room for each goal and transition. */
    int[] distances(int[] operatorCosts, CostQueue queue) {
        int[] costs = labelCosts(operatorCosts);
        int[] distances = new int[incoming.count()];
        Arrays.fill(distances, INFINITE);
        queue.clear();
        for (int i = 0; i < goals.size(); i++) {
            distances[goals.getInt(i)] = 0;
            queue.push(goals.getInt(i), 0);
        }
        int[] items = incoming.items();
        for (int state = queue.pop(); state != CostQueue.EMPTY; state = queue.pop()) {
            int distance = distances[state];
            if (distance < queue.cost()) {
                continue;
            }
            for (int i = incoming.start(state), end = incoming.end(state); i < end; i += 2) {
                int through = Math.min(distance + costs[items[i + 1]], HIGHEST_COST);
                if (through < distances[items[i]]) {
                    distances[items[i]] = through;
                    queue.push(items[i], through);
                }
            }
        }
        chargeOnePass(STATE_WORK);
        return distances;
    }

    private int[] labelCosts(int[] operatorCosts) {
        int[] costs = new int[operators.count()];
        for (int label = 0; label < costs.length; label++) {
            costs[label] = HIGHEST_COST;
            for (int i = operators.start(label), end = operators.end(label); i < end; i++) {
                costs[label] = Math.min(costs[label], operatorCosts[operators.item(i)]);
            }
        }
        return costs;
    }

    /** For each label, the least cost that keeps these distances: the most that it lowers one. It may be negative. */
    int[] saturatedCosts(int[] distances) {
        int[] costs = new int[operators.count()];
        Arrays.fill(costs, -HIGHEST_COST);
        int[] items = incoming.items();
        for (int state = 0; state < distances.length; state++) {
            int distance = distances[state];
            if (distance == INFINITE) {
                continue;
            }
            for (int i = incoming.start(state), end = incoming.end(state); i < end; i += 2) {
                costs[items[i + 1]] = Math.max(costs[items[i + 1]], distances[items[i]] - distance);
            }
        }
        chargeOnePass(STATE_WORK / 3);
        return costs;
    }

    /** The labels of a cheapest path from an abstract state to a goal, which is empty if there is none. */
    IntArrayList cheapestPath(int start, int[] distances, int[] operatorCosts) {
        int[] costs = labelCosts(operatorCosts);
        // Breadth first, so that free labels lead in no circle.
        int[] next = new int[distances.length];
        int[] via = new int[distances.length];
        IntArrayList found = goals.clone();
        goals.forEach(goal -> next[goal] = goal);
        for (int i = 0; i < found.size() && next[start] == 0; i++) {
            int state = found.getInt(i);
            for (int at = incoming.start(state); at < incoming.end(state); at += 2) {
                int source = incoming.item(at);
                if (next[source] == 0 && distances[source] == distances[state] + costs[incoming.item(at + 1)]) {
                    next[source] = state;
                    via[source] = incoming.item(at + 1);
                    found.add(source);
                }
            }
        }
        IntArrayList path = new IntArrayList();
        for (int state = start; next[state] != 0 && next[state] != state; state = next[state]) {
            path.add(via[state]);
        }
        chargeOnePass(STATE_WORK / 3);
        return path;
    }

    /** Gives each operator with its label's cost, unless that is 0. */
    void forEachOperator(int[] labelCosts, IntIntBiConsumer consumer) {
        for (int label = 0; label < labelCosts.length; label++) {
            for (int i = operators.start(label), end = labelCosts[label] == 0 ? i : operators.end(label);
                    i < end;
                    i++) {
                consumer.accept(operators.item(i), labelCosts[label]);
            }
        }
        clock.charge(2L * operators.items().length);
    }

    private void chargeOnePass(long stateWork) {
        clock.charge(
                stateWork * incoming.count() + TRANSITION_WORK * (long) (transitions() + operators.items().length));
    }
}
