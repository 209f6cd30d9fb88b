package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.heuristics.Consumption;
import io.highwater.internal.planning.numeric.heuristics.Distances;
import io.highwater.internal.planning.numeric.heuristics.EffectGroup;
import io.highwater.internal.planning.numeric.heuristics.Margin;
import io.highwater.internal.planning.numeric.heuristics.SubgoalCosts;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Walks to one more goal by means-ends analysis, as STRIPS did. To <em>establish</em> a conjunction, it repeats until
 * that holds:
 *
 * <ol>
 *   <li>Pick a false subgoal, and take its best supporter from h_add.
 *   <li>Establish the supporter's preconditions, recursively.
 *   <li>Apply the supporter. For a comparison whose supporter is applicable already, try a {@link Descent} first.
 * </ol>
 *
 * <p>It works on real states, so it produces again what it has used up. It does not backtrack, and gives up when it
 * gets no nearer. One thread uses an instance.
 */
final class GoalStack {
    /** Bounds the recursion, in supporters that wait for one another. */
    private static final int MOST_DEPTH = 64;

    /** A conjunction of n subgoals is given up after {@code SPARE_ROUNDS + 2 * n} rounds without progress. */
    private static final int SPARE_ROUNDS = 2;

    /**
     * The breakouts that a descent to the goals may make, for each goal that held before: the new goal may have to
     * displace them all.
     */
    private static final int BREAKOUTS_PER_GOAL = 20;

    /** Work for each subgoal that is looked at, in nominal nanoseconds. */
    private static final long WORK = 4;

    private final Subgoals subgoals;
    private final Consumption consumption;
    private final Variables variables;
    private final SubgoalCosts costs;
    private final Distances distances;
    private final Descent descent;
    final RisingPrices prices;
    private final WorkClock clock;
    private final Walk walk;
    private final long[] next;

    /** The subgoals on the stack of the recursion. None is picked again, which breaks cycles. */
    private final BitSet onStack = new BitSet();

    // One subgoal's support, and the variables and fluents that it reads.
    private final BitSet visited = new BitSet();
    private final BitSet touchedVariables = new BitSet();
    private final BitSet touchedFluents = new BitSet();
    private final IntArrayList open = new IntArrayList();

    private long deadline;

    /** A run of a supporter's applications, from an index of the walk on. */
    private record Use(int subgoal, int rule, int first, int count) {}

    GoalStack(NumericProblem problem, Walk walk, WorkClock clock) {
        subgoals = problem.subgoals;
        consumption = problem.consumption;

        this.walk = walk;
        this.clock = clock;
        variables = subgoals.task().task().skeleton().variables();
        costs = new SubgoalCosts(subgoals, problem.weights, true, clock);
        prices = new RisingPrices(subgoals.ruleCount(), problem.stepCosts, costs);
        distances = new Distances(subgoals);
        descent = new Descent(subgoals, walk, clock);
        next = new long[walk.state.length];
    }

    /**
     * Extends the walk until the cheapest unmet goal holds, as well as those that hold now. Returns whether it got
     * there by the deadline.
     */
    boolean reachNextGoal(long until) {
        deadline = until;
        if (costs.explore(walk.state, subgoals.goal()) == SubgoalCosts.UNREACHED) {
            return false;
        }
        IntArrayList goals = new IntArrayList();
        int cheapest = Subgoals.NONE;
        distances.from(walk.state);
        for (int goal : subgoals.goal()) {
            if (distances.holds(goal)) {
                goals.add(goal);
            } else if (cheapest == Subgoals.NONE || costs.cost(goal) < costs.cost(cheapest)) {
                cheapest = goal;
            }
        }
        if (cheapest == Subgoals.NONE) {
            return false;
        }
        goals.add(cheapest);
        onStack.clear();
        return establish(goals.toIntArray(), Subgoals.NONE, 1, 0);
    }

    /** Extends the walk until a rule's preconditions hold, and then by its operator. Returns whether it got so far by the deadline. */
    boolean perform(int rule, long until) {
        deadline = until;
        onStack.clear();
        int operator = subgoals.rule(rule).operator();
        if (operator == EffectGroup.AXIOM
                || !establish(subgoals.rule(rule).preconditions(), rule, 1, 1)
                || !walk.peek(operator, next)) {
            return false;
        }
        walk.take(operator, next);
        return true;
    }

    /**
     * Extends the walk until a conjunction holds. Returns whether it does.
     *
     * @param user the rule whose precondition it is, or {@link Subgoals#NONE} for goals
     * @param times how often that rule will be applied, so that enough of what it consumes is produced
     */
    private boolean establish(int[] conjunction, int user, int times, int depth) {
        double nearest = Double.POSITIVE_INFINITY;
        int rounds = 0;
        Use last = null;
        while (true) {
            double distance = distances.from(walk.state).to(conjunction);
            if (distance == 0) {
                return true;
            }
            rounds = distance < nearest ? 0 : rounds + 1;
            nearest = Math.min(nearest, distance);
            if (rounds > SPARE_ROUNDS + 2 * conjunction.length
                    || depth > MOST_DEPTH
                    || clock.now() >= deadline
                    || costs.explore(walk.state, conjunction) == SubgoalCosts.UNREACHED) {
                return false;
            }
            int subgoal = pickSubgoal(conjunction);
            if (subgoal == Subgoals.NONE) {
                return false;
            }
            double use = user == Subgoals.NONE ? 0 : consumption.of(user, subgoal);
            int breakouts = user == Subgoals.NONE && rounds == 0 ? BREAKOUTS_PER_GOAL * (conjunction.length - 1) : 0;
            boolean descends = use == 0 && subgoals.margin(subgoal) != null && isReady(subgoal);
            if (!(descends && descent.run(conjunction, breakouts, deadline))) {
                int before = walk.operators.size();
                last = achieve(subgoal, use * (times - 1), depth, last);
                if (last == null || walk.operators.size() == before) {
                    return false;
                }
            }
        }
    }

    /** Whether a subgoal's supporter is applicable, and its gain positive. */
    private boolean isReady(int subgoal) {
        int enabler = costs.enabler(subgoal);
        return costs.preconditionCost(costs.supporter(subgoal)) == 0
                && (enabler == Subgoals.NONE || costs.cost(enabler) == 0);
    }

    /**
     * Establishes the preconditions of a subgoal's supporter, and applies it until the subgoal holds with {@code margin
     * >= surplus}, or it stops helping. Returns null if the preconditions are out of reach.
     *
     * @param last the use before this one, for the same conjunction
     */
    private @Nullable Use achieve(int subgoal, double surplus, int depth, @Nullable Use last) {
        int rule = costs.supporter(subgoal);
        int operator = subgoals.rule(rule).operator();
        IntArrayList needed = new IntArrayList(subgoals.rule(rule).preconditions());
        if (costs.enabler(subgoal) != Subgoals.NONE) {
            needed.add(costs.enabler(subgoal));
        }
        onStack.set(subgoal);
        boolean ready = establish(needed.toIntArray(), rule, costs.repetitions(subgoal), depth + 1);
        onStack.clear(subgoal);
        if (!ready) {
            return null;
        }
        if (last != null && last.subgoal() == subgoal && last.count() > 0) {
            prices.note(last.rule(), last.count(), walk.operators, last.first());
        }
        int first = walk.operators.size();
        Margin margin = subgoals.margin(subgoal);
        while (operator != EffectGroup.AXIOM
                && (!distances.from(walk.state).holds(subgoal) || (margin != null && margin.in(walk.state) < surplus))
                && walk.peek(operator, next)
                && (margin == null || isGain(margin.in(walk.state), margin.in(next)))) {
            walk.take(operator, next);
            if (margin == null) {
                break;
            }
        }
        return new Use(subgoal, rule, first, walk.operators.size() - first);
    }

    /** Whether a margin has risen, or has got a value. */
    private static boolean isGain(double before, double after) {
        return Double.isNaN(before) ? !Double.isNaN(after) : after > before;
    }

    /** The false subgoal to achieve first: the one that threatens the most others, and on a tie the most costly. */
    private int pickSubgoal(int[] conjunction) {
        int best = Subgoals.NONE;
        long highest = -1;
        for (int subgoal : conjunction) {
            if (costs.supporter(subgoal) != Subgoals.NONE && !onStack.get(subgoal)) {
                long rank = (long) countThreatened(subgoal, conjunction) << Integer.SIZE | costs.cost(subgoal);
                if (rank > highest) {
                    highest = rank;
                    best = subgoal;
                }
            }
        }
        return best;
    }

    /**
     * Counts the other conjuncts that share a variable or a fluent with this subgoal's support: the preconditions of
     * its supporter, of theirs, and so on.
     */
    private int countThreatened(int subgoal, int[] conjunction) {
        visited.clear();
        touchedVariables.clear();
        touchedFluents.clear();
        open.addElements(0, subgoals.rule(costs.supporter(subgoal)).preconditions());
        while (!open.isEmpty()) {
            int precondition = open.popInt();
            if (visited.get(precondition)) {
                continue;
            }
            visited.set(precondition);
            Margin margin = subgoals.margin(precondition);
            if (margin == null) {
                touchedVariables.set(variables.variableOf(precondition));
            } else {
                for (int fluent : margin.fluents()) {
                    touchedFluents.set(fluent);
                }
            }
            if (costs.supporter(precondition) != Subgoals.NONE) {
                open.addElements(
                        open.size(),
                        subgoals.rule(costs.supporter(precondition)).preconditions());
            }
        }
        int count = 0;
        for (int other : conjunction) {
            count += other != subgoal && isTouched(other) ? 1 : 0;
        }
        clock.charge(WORK * (conjunction.length + visited.cardinality()));
        return count;
    }

    private boolean isTouched(int subgoal) {
        Margin margin = subgoals.margin(subgoal);
        if (margin == null) {
            return touchedVariables.get(variables.variableOf(subgoal));
        }
        for (int fluent : margin.fluents()) {
            if (touchedFluents.get(fluent)) {
                return true;
            }
        }
        return false;
    }
}
