package io.highwater.internal.planning.numeric.guidance;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.heuristics.Consumption;
import io.highwater.internal.planning.numeric.heuristics.Deadlines;
import io.highwater.internal.planning.numeric.heuristics.EffectGroup;
import io.highwater.internal.planning.numeric.heuristics.Gain;
import io.highwater.internal.planning.numeric.heuristics.NumericRelaxedPlan;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Walks from one deadline to the next, earliest first. A <em>job</em> is a subgoal that the relaxed plan achieves by a rule with
 * a deadline. An <em>errand</em> is the {@link GoalStack}'s way to do one by one of its achievers, such as each robot's.
 *
 * <p>It searches depth-first over errands. Of those for the most urgent job, the one that fits its deadline most tightly goes
 * first, since that spares the agents with more time; then come those for the next job. It backtracks from a dead end. One thread uses an instance.
 */
final class Dispatcher {
    /** The jobs that may come next, and the achievers that are tried for each. */
    private static final int MOST_JOBS = 2;

    private static final int MOST_ACHIEVERS = 8;

    /** Bounds the recursion. The next leap goes on from where this one ends. */
    private static final int MOST_DEPTH = 200;

    /** The steps of an errand, where they lead, and the time that is left of its deadline there. */
    private record Errand(Walk steps, double timeLeft) {}

    private final Subgoals subgoals;
    private final Consumption consumption;
    private final Deadlines deadlines;
    private final NumericRelaxedPlan plan;
    private final GoalStack stack;
    private final Walk walk;
    private final WorkClock clock;

    /** For each subgoal, the rules with a deadline that achieve it. */
    private final IntLists achievers;

    /** The walk that has done most jobs without becoming a dead end. */
    private final Walk best;

    private int bestDepth;
    private long end;

    Dispatcher(NumericProblem problem, NumericRelaxedPlan plan, GoalStack stack, Walk walk, WorkClock clock) {
        subgoals = problem.subgoals;
        consumption = problem.consumption;
        deadlines = problem.deadlines;
        this.plan = plan;
        this.stack = stack;
        this.walk = walk;
        this.clock = clock;
        best = new Walk(walk.space, walk.state.length);
        IntLists.Pairs pairs = new IntLists.Pairs();
        for (int rule = 0; rule < subgoals.ruleCount(); rule++) {
            if (deadlines.of(rule) != Subgoals.NONE) {
                for (int fact : subgoals.rule(rule).adds()) {
                    pairs.add(fact, rule);
                }
                for (Gain gain : subgoals.gainsOf(rule)) {
                    pairs.add(gain.subgoal(), rule);
                }
            }
        }
        achievers = pairs.group(subgoals.count());
    }

    /**
     * Extends the walk by as many jobs as it can do before the clock reaches an end. The plan must be the one for the walk's state.
     * Returns whether there was any job: the plan is then another state's.
     */
    boolean run(long until) {
        IntList jobs = urgentJobs();
        if (jobs.isEmpty()) {
            return false;
        }
        end = until;
        bestDepth = 0;
        best.copy(walk);
        search(jobs, 0);
        walk.copy(best);
        return true;
    }

    /** The plan's earliest jobs, one for each rule. */
    private IntList urgentJobs() {
        IntArrayList jobs = new IntArrayList();
        BitSet rules = new BitSet();
        for (int i = 0; i < plan.achieved().size(); i++) {
            int rule = plan.supporter(plan.achieved().getInt(i));
            if (deadlines.of(rule) != Subgoals.NONE && !rules.get(rule)) {
                rules.set(rule);
                jobs.add(plan.achieved().getInt(i));
            }
        }
        jobs.sort((first, second) -> Double.compare(due(first), due(second)));
        jobs.size(Math.min(MOST_JOBS, jobs.size()));
        return jobs;
    }

    private double due(int job) {
        return deadlines.due(deadlines.of(plan.supporter(job)));
    }

    /** Returns whether the search is over: no job is left, or no work. */
    private boolean search(IntList jobs, int depth) {
        if (depth > bestDepth || jobs.isEmpty()) {
            bestDepth = depth;
            best.copy(walk);
        }
        if (jobs.isEmpty() || depth == MOST_DEPTH) {
            return true;
        }
        List<IntList> choices = new ArrayList<>();
        for (int job : jobs.toIntArray()) {
            choices.add(achieversInTime(job));
        }
        long[] start = walk.state.clone();
        int steps = walk.operators.size();
        for (IntList rules : choices) {
            List<Errand> errands = errands(rules, start, steps);
            if (errands.isEmpty()) {
                // What cannot be done in time now will not be later.
                break;
            }
            for (Errand errand : errands) {
                walk.returnTo(errand.steps().state, steps);
                walk.operators.addAll(errand.steps().operators);
                if (plan.evaluate(walk.state) != Evaluator.DEAD_END && search(urgentJobs(), depth + 1)) {
                    return true;
                }
            }
        }
        return clock.now() >= end;
    }

    /** Those of a job's achievers that are not known to be late, with the most time left first. */
    private IntList achieversInTime(int job) {
        IntArrayList rules = new IntArrayList();
        for (int i = achievers.start(job); i < achievers.end(job); i++) {
            int rule = achievers.item(i);
            if (!plan.isLate(rule) && timeLeft(rule) >= 0 && rule != plan.supporter(job)) {
                rules.add(rule);
            }
        }
        rules.sort((first, second) -> Double.compare(timeLeft(second), timeLeft(first)));
        rules.add(0, plan.supporter(job));
        rules.size(Math.min(MOST_ACHIEVERS, rules.size()));
        return rules;
    }

    private double timeLeft(int rule) {
        return requireNonNull(subgoals.margin(deadlines.of(rule))).in(walk.state);
    }

    /** The errands by some rules from a point of the walk, best first. One that fails is tried again after a refill. */
    private List<Errand> errands(IntList rules, long[] start, int steps) {
        List<Errand> errands = new ArrayList<>();
        for (int i = 0; i < rules.size() && clock.now() < end; i++) {
            int rule = rules.getInt(i);
            walk.returnTo(start, steps);
            boolean isDone = stack.perform(rule, end);
            for (int refill : isDone ? new int[0] : refills(steps)) {
                walk.returnTo(start, steps);
                if (stack.perform(refill, end) && stack.perform(rule, end)) {
                    isDone = true;
                    break;
                }
            }
            if (isDone) {
                Walk own = new Walk(walk.space, start.length);
                own.begin(walk.state);
                own.operators.addElements(0, walk.operators.elements(), steps, walk.operators.size() - steps);
                errands.add(new Errand(own, timeLeft(rule)));
            }
        }
        errands.sort(Comparator.comparingDouble(Errand::timeLeft));
        return errands;
    }

    /** A few rules that produce what the walk's steps from an index on have consumed. */
    private int[] refills(int first) {
        BitSet taken = new BitSet();
        for (int i = first; i < walk.operators.size(); i++) {
            taken.set(walk.operators.getInt(i));
        }
        BitSet producers = new BitSet();
        for (int rule = 0; rule < subgoals.ruleCount(); rule++) {
            EffectGroup group = subgoals.rule(rule);
            for (int subgoal : group.operator() != EffectGroup.AXIOM && taken.get(group.operator())
                    ? group.preconditions()
                    : new int[0]) {
                for (Gain gain : consumption.of(rule, subgoal) > 0 ? subgoals.gainsOn(subgoal) : new Gain[0]) {
                    producers.set(gain.rule());
                }
            }
        }
        clock.charge(subgoals.ruleCount());
        return producers.stream().limit(MOST_ACHIEVERS).toArray();
    }
}
