package io.highwater.internal.planning.temporal.heuristics;

import io.highwater.internal.planning.numeric.heuristics.EffectGroup;
import io.highwater.internal.planning.numeric.heuristics.Gain;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.temporal.schedule.Step;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.translation.Role;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The tables of the timed relaxation, which all workers share. A <em>rule</em> is an {@link EffectGroup}. Immutable. */
public final class TimedRules {
    final TemporalTask task;
    final int[] operators;
    final IntLists preconditions;

    /** The facts that each rule adds, among them the comparisons that it may make true. */
    final IntLists adds;

    final IntLists users;
    final int[] preconditionCounts;
    final int[] unconditional;

    /** The facts that a comparison or a derived atom is false. No rule adds them, so they count as given. */
    final int[] negations;

    final int[] goal;
    final boolean[] isGoal;
    final Step[] steps;
    final int instanceCount;

    /** For each operator that is whole or instantaneous, with a fixed duration and no window: that duration. Otherwise -1. */
    final long[] plainDurations;

    /** For each such operator, the accesses of its start and its invariant, and then the complements of its end's. */
    final IntLists accesses;

    /** The mean of the durations that do not depend on the state, and at least a separation. */
    public final double meanDuration;

    public TimedRules(TemporalTask task) {
        this.task = task;
        SasTask skeleton = task.untimed.skeleton();
        Subgoals subgoals = task.untimed.subgoals();
        int factCount = skeleton.variables().factCount();
        List<EffectGroup> rules = subgoals == null
                ? EffectGroup.of(skeleton)
                : IntStream.range(0, subgoals.ruleCount())
                        .mapToObj(subgoals::rule)
                        .toList();
        operators = new int[rules.size()];
        preconditionCounts = new int[rules.size()];
        IntLists.Builder needs = new IntLists.Builder();
        IntLists.Builder gives = new IntLists.Builder();
        IntArrayList free = new IntArrayList();
        for (int rule = 0; rule < operators.length; rule++) {
            Interrupts.poll();
            EffectGroup group = rules.get(rule);
            operators[rule] = group.operator();
            preconditionCounts[rule] = group.preconditions().length;
            if (preconditionCounts[rule] == 0) {
                free.add(rule);
            }
            for (int fact : group.preconditions()) {
                needs.add(fact);
            }
            for (int fact : group.adds()) {
                gives.add(fact);
            }
            for (Gain gain : subgoals == null ? new Gain[0] : subgoals.gainsOf(rule)) {
                if (gain.subgoal() < factCount) {
                    gives.add(gain.subgoal());
                }
            }
            needs.endList();
            gives.endList();
        }
        preconditions = needs.build();
        users = preconditions.inverse(factCount);
        unconditional = free.toIntArray();
        goal = skeleton.goal().toIntArray();
        isGoal = new boolean[factCount];
        for (int fact : goal) {
            isGoal[fact] = true;
        }
        adds = useful(gives.build());
        negations = subgoals == null ? defaults(skeleton) : subgoals.negations();

        steps = new Step[task.steps.count()];
        plainDurations = new long[steps.length];
        IntLists.Builder touched = new IntLists.Builder();
        int instances = 0;
        double sum = 0;
        int counted = 0;
        for (int operator = 0; operator < steps.length; operator++) {
            Step step = task.steps.get(operator);
            steps[operator] = step;
            instances = Math.max(instances, step.instance() + 1);
            boolean isPlain = (step.kind() == Role.Kind.WHOLE || step.kind() == Role.Kind.INSTANTANEOUS)
                    && step.windows().isEmpty()
                    && !task.untiming.stage.isOrdered();
            plainDurations[operator] = isPlain ? step.duration() : -1;
            if (isPlain) {
                addAccesses(step, touched);
            }
            touched.endList();
            if (!step.closesNode() && step.duration() > 0) {
                sum += (double) step.duration();
                counted++;
            }
        }
        instanceCount = instances;
        accesses = touched.build();
        meanDuration = Math.max((double) Ticks.SEPARATION, sum / Math.max(1, counted));
    }

    private static void addAccesses(Step step, IntLists.Builder list) {
        for (int access : step.first().accesses) {
            list.add(access);
        }
        for (int access : step.held().accesses) {
            list.add(Footprint.access(Footprint.resourceOf(access), Footprint.READ));
        }
        for (int access : step.last().accesses) {
            list.add(~access);
        }
    }

    private IntLists useful(IntLists all) {
        IntLists.Builder useful = new IntLists.Builder();
        for (int rule = 0; rule < all.count(); rule++) {
            for (int i = all.start(rule); i < all.end(rule); i++) {
                if (isGoal[all.item(i)] || users.size(all.item(i)) > 0) {
                    useful.add(all.item(i));
                }
            }
            useful.endList();
        }
        return useful.build();
    }

    private static int[] defaults(SasTask task) {
        return IntStream.range(0, task.variables().count())
                .filter(task.variables()::isDerived)
                .map(task.initialFacts()::getInt)
                .toArray();
    }
}
