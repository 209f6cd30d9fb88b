package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.classical.heuristics.additive.CostQueue;
import io.highwater.internal.planning.classical.pruning.mutexes.MutexPairs;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The projections that partitions are made of. Patterns grow from a goal variable by their {@link Flaws}, and a projection
 * that adds nothing to several partitions in a row is dropped.
 */
final class ProjectionPool {
    private static final int FEWEST_TRANSITIONS = 1 << 8;
    private static final int MOST_TRANSITIONS = 1 << 19;
    private static final int MOST_RANKS = 1 << 20;

    /** No projection is added while the pool has more ranks and transitions than this. */
    private static final long MOST_ENTRIES = 1 << 23;

    /** A projection may have one transition for so much of the work so far. */
    private static final long WORK_PER_TRANSITION = 2000;

    private static final int MOST_IDLE_ROUNDS = 4;

    /** Chance raises a projection's priority by up to this share. */
    private static final double NOISE = 0.2;

    /** A projection, with its distances and saturated costs under the operators' full costs. */
    private static final class Member {
        final Projection projection;
        final int[] distances;
        final int[] wanted;
        int idleRounds;
        double priority;

        Member(Projection projection, int[] distances) {
            this.projection = projection;
            this.distances = distances;
            wanted = projection.saturatedCosts(distances);
        }
    }

    private final SasTask task;
    private final Labelling labelling;
    private final Flaws flaws;
    private final WorkClock clock;
    private final int[] costs;
    private final int[] goalVariables;
    private final Map<IntList, Member> members = new LinkedHashMap<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private final CostQueue queue = new CostQueue(2 * MOST_TRANSITIONS + 1);
    private int goalsTried;
    private long entries;

    ProjectionPool(SasTask task, MutexPairs mutexes, WorkClock clock) {
        this.task = task;
        this.clock = clock;
        labelling = new Labelling(task, mutexes, clock);
        flaws = new Flaws(labelling);
        costs = new int[task.operators().count()];
        Arrays.setAll(costs, operator -> Math.min(task.operators().cost(operator), Projection.HIGHEST_COST));
        goalVariables = task.goal()
                .intStream()
                .map(task.variables()::variableOf)
                .filter(labelling::admits)
                .toArray();
    }

    /**
     * Adds projections that suit a state, for about this much work. Each chain of them starts at the next goal variable and
     * ends at a random size, or starts at any member.
     */
    void grow(int[] state, long work) {
        long end = clock.now() + work;
        while (goalVariables.length > 0 && clock.now() < end && entries < MOST_ENTRIES) {
            double most = Math.min(MOST_TRANSITIONS, FEWEST_TRANSITIONS + clock.now() / WORK_PER_TRANSITION);
            int limit = (int) (most * StrictMath.pow(FEWEST_TRANSITIONS / most, random.nextDouble()));
            Member member;
            if (members.isEmpty() || goalsTried < goalVariables.length || random.nextBoolean()) {
                member = find(IntList.of(goalVariables[goalsTried++ % goalVariables.length]), MOST_TRANSITIONS);
            } else {
                member = new ArrayList<>(members.values()).get(random.nextInt(members.size()));
                limit = (int) most;
            }
            while (member != null) {
                member = extend(member, state, limit);
            }
            clock.charge(WorkClock.MICROSECOND + 5L * (members.size() + state.length));
        }
    }

    /** Adds a flaw to a pattern, the earlier the likelier. Returns null if there is none, or no room for it. */
    private @Nullable Member extend(Member member, int[] state, int limit) {
        Projection projection = member.projection;
        if (2 * projection.transitions() > limit) {
            return null;
        }
        IntList path = projection.cheapestPath(projection.pattern.stateOf(state), member.distances, costs);
        IntList found = flaws.of(projection, path, state);
        if (found.isEmpty()) {
            return null;
        }
        int flaw = found.getInt(random.nextInt(1 + random.nextInt(found.size())));
        IntList larger = new IntArrayList(projection.pattern.variables);
        larger.add(flaw);
        larger.sort(null);
        long ranks =
                (long) projection.pattern.stateOfRank.length * task.variables().domainSize(flaw);
        return ranks > Math.min(MOST_RANKS, 16L * limit) ? null : find(larger, limit);
    }

    private @Nullable Member find(IntList variables, int limit) {
        Member member = members.get(variables);
        Projection projection = member != null ? null : Projection.of(labelling, variables.toIntArray(), limit, clock);
        if (projection != null) {
            member = new Member(projection, projection.distances(costs, queue));
            members.put(variables, member);
            entries += entriesOf(member);
        }
        return member;
    }

    private static long entriesOf(Member member) {
        Projection projection = member.projection;
        return (long) projection.pattern.stateOfRank.length
                + projection.transitions()
                + projection.operators.items().length;
    }

    /** Makes a partition that is high in one state. It leaves out the projections that add nothing for any of the samples. */
    CostPartition partition(int[] state, List<int[]> samples) {
        List<Member> order = orderFor(state);
        int[] left = costs.clone();
        int[][] tables = new int[order.size()][];
        // A first pass that takes only what the state itself needs leaves more for the projections that come late.
        for (int i = random.nextBoolean() ? 0 : tables.length; i < tables.length; i++) {
            Projection projection = order.get(i).projection;
            int own = projection.pattern.stateOf(state);
            int[] distances = order.get(i).distances[own] == 0 ? null : projection.distances(left, queue);
            if (distances != null && distances[own] > 0) {
                tables[i] = take(projection, capped(distances, distances[own]), left);
            }
        }
        boolean[] isDead = new boolean[samples.size()];
        for (int i = 0; i < tables.length; i++) {
            Projection projection = order.get(i).projection;
            int[] distances = projection.distances(left, queue);
            if (addsTo(samples, isDead, projection.pattern, distances)) {
                take(projection, distances, left);
                tables[i] = tables[i] == null ? distances : sum(tables[i], distances);
            }
        }
        return collect(order, tables);
    }

    /** Pairs the tables with their patterns, and drops the members that have long had none. */
    private CostPartition collect(List<Member> order, int[][] tables) {
        CostPartition partition = new CostPartition(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < tables.length; i++) {
            Member member = order.get(i);
            member.idleRounds = tables[i] == null ? member.idleRounds + 1 : 0;
            if (tables[i] != null) {
                partition.patterns().add(member.projection.pattern);
                partition.tables().add(tables[i]);
            } else if (member.idleRounds >= MOST_IDLE_ROUNDS) {
                members.remove(IntList.of(member.projection.pattern.variables));
                entries -= entriesOf(member);
            }
        }
        return partition;
    }

    /** Those come first whose distance is highest for the costs that they would take from others, give or take chance. */
    private List<Member> orderFor(int[] state) {
        long[] demand = new long[costs.length];
        for (Member member : members.values()) {
            member.projection.forEachOperator(
                    member.wanted, (operator, wanted) -> demand[operator] += Math.max(0, wanted));
        }
        for (Member member : members.values()) {
            double[] taken = {1};
            member.projection.forEachOperator(
                    member.wanted,
                    (operator, wanted) ->
                            taken[0] += Math.max(0, Math.min(wanted, demand[operator] - costs[operator])));
            int distance = member.distances[member.projection.pattern.stateOf(state)];
            member.priority = distance / taken[0] * (1 + random.nextDouble() * NOISE);
        }
        List<Member> order = new ArrayList<>(members.values());
        order.sort(Comparator.comparingDouble(member -> -member.priority));
        return order;
    }

    /** Whether a sample has a positive distance that is not yet known as a dead end. Notes the new dead ends. */
    private boolean addsTo(List<int[]> samples, boolean[] isDead, Pattern pattern, int[] distances) {
        boolean adds = false;
        for (int i = 0; i < isDead.length; i++) {
            int distance = distances[pattern.stateOf(samples.get(i))];
            adds |= distance > 0 && !isDead[i];
            isDead[i] |= distance == Projection.INFINITE;
        }
        clock.charge((3L + pattern.variables.length) * isDead.length);
        return adds;
    }

    /** Takes what some distances need off the costs that are left, and returns the distances. */
    private static int[] take(Projection projection, int[] distances, int[] left) {
        projection.forEachOperator(
                projection.saturatedCosts(distances),
                (operator, cost) -> left[operator] = Math.min(left[operator] - cost, Projection.HIGHEST_COST));
        return distances;
    }

    private static int[] capped(int[] distances, int most) {
        for (int i = 0; i < distances.length; i++) {
            distances[i] = distances[i] == Projection.INFINITE ? distances[i] : Math.min(distances[i], most);
        }
        return distances;
    }

    /** Both are infinite in the same places. */
    private static int[] sum(int[] first, int[] second) {
        for (int i = 0; i < first.length; i++) {
            first[i] = first[i] == Projection.INFINITE
                    ? first[i]
                    : Math.min(first[i] + second[i], Projection.HIGHEST_COST);
        }
        return first;
    }
}
