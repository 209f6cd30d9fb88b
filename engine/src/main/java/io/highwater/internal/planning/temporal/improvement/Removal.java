package io.highwater.internal.planning.temporal.improvement;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Chooses what to keep of a plan, for a {@link Replanning}. One thread uses an instance. */
final class Removal {
    /** The work of looking at a step. */
    private static final long STEP_WORK = 40;

    private static final int MOST_GOALS = 3;

    private final TemporalTask task;
    private final Operators operators;
    private final int[] goals;
    private final StateView view;
    private final SplittableRandom random;
    private final WorkClock clock;
    private final BitSet needed = new BitSet();

    Removal(TemporalTask task, SplittableRandom random, WorkClock clock) {
        this.task = task;
        this.random = random;
        this.clock = clock;
        operators = task.untimed.skeleton().operators();
        goals = task.untimed.skeleton().goal().intStream().sorted().toArray();
        view = task.untimed.packed().newView();
    }

    /** Keeps the steps that have ended by a share of the makespan. */
    void cut(Sequence plan, double share) {
        IntList kept = new IntArrayList();
        for (int step = 0; step < plan.size(); step++) {
            if ((double) plan.end(step) <= share * (double) plan.network.makespan() && share > 0) {
                kept.add(plan.operators().getInt(step));
            }
        }
        plan.playWhatWorks(kept);
    }

    /** Takes away a step, what cannot do without it, and what then serves no goal. */
    void dropStep(Sequence plan, int step) {
        IntList kept = new IntArrayList(plan.operators());
        kept.removeInt(step);
        plan.playWhatWorks(kept);
        keepWhatServes(plan, IntList.of());
    }

    /** Takes away what only serves a few goals: one that the critical path achieves, if it does, and others at random. */
    void dropGoals(Sequence plan, IntList criticalPath) {
        IntList critical = new IntArrayList();
        for (int step : criticalPath) {
            int operator = plan.operators().getInt(step);
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (Arrays.binarySearch(goals, operators.effect(effect)) >= 0) {
                    critical.add(operators.effect(effect));
                }
            }
        }
        IntList dropped = new IntArrayList();
        for (int count = 1 + random.nextInt(MOST_GOALS); dropped.size() < count; ) {
            IntList from =
                    !critical.isEmpty() && (dropped.isEmpty() || random.nextBoolean()) ? critical : IntList.of(goals);
            dropped.add(from.getInt(random.nextInt(from.size())));
        }
        keepWhatServes(plan, dropped);
    }

    /** Keeps the steps that the goals which hold depend on, but for some goals; and those that change only numbers. */
    private void keepWhatServes(Sequence plan, IntList ignoredGoals) {
        view.load(plan.state(), 0);
        needed.clear();
        for (int fact : goals) {
            needed.set(fact, task.untimed.packed().holds(fact, view.facts()) && !ignoredGoals.contains(fact));
        }
        IntArrayList kept = new IntArrayList();
        IntArrayList preconditions = new IntArrayList();
        for (int step = plan.size() - 1; step >= 0; step--) {
            int operator = plan.operators().getInt(step);
            operators.preconditionsOf(operator, preconditions);
            boolean changesFacts = false;
            boolean serves = false;
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (!preconditions.contains(operators.effect(effect))) {
                    changesFacts = true;
                    serves |= needed.get(operators.effect(effect));
                    needed.clear(operators.effect(effect));
                }
            }
            if (serves || !changesFacts) {
                kept.add(operator);
                preconditions.forEach(needed::set);
            }
        }
        clock.charge(STEP_WORK * plan.size());
        IntArrays.reverse(kept.elements(), 0, kept.size());
        plan.playWhatWorks(kept);
    }
}
