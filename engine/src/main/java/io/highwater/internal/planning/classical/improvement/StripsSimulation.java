package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.UnpackedState;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.Simulation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** The simulation of a ground task. An operator's substitute shares its effects, and the parts of the goal are its facts. */
final class StripsSimulation implements Simulation {
    /** The work of trying one step of a plan, and of weighing one substitute. */
    private static final long STEP_WORK = 14;

    private static final long SUBSTITUTE_WORK = 40;

    private final SasTask task;
    private final Operators operators;
    private final WorkClock clock;
    private final UnpackedState state;
    private final IntArrayList applicable = new IntArrayList();

    StripsSimulation(PackedTask packed, WorkClock clock) {
        this.clock = clock;
        task = packed.task();
        operators = task.operators();
        state = packed.newUnpackedState();
    }

    @Override
    public void copyFrom(Simulation other) {
        state.copyFrom(((StripsSimulation) other).state);
    }

    @Override
    public long hash() {
        return state.hash();
    }

    @Override
    public boolean isSameAs(Simulation other) {
        return state.isSameAs(((StripsSimulation) other).state);
    }

    @Override
    public boolean isApplicable(int operator) {
        return state.isApplicable(operator);
    }

    @Override
    public long apply(int operator) {
        state.apply(operator);
        return operators.cost(operator);
    }

    @Override
    public boolean isGoal() {
        return state.isGoal();
    }

    @Override
    public boolean holds(int goal) {
        return state.holds(goal);
    }

    @Override
    public int size() {
        return task.variables().count();
    }

    @Override
    public long stepWork() {
        return STEP_WORK + 2L * task.axioms().count();
    }

    @Override
    public void markLastAchievers(IntList plan, IntList goalOfStep) {
        IntSet goals = new IntOpenHashSet(task.goal());
        for (int step = plan.size() - 1; step >= 0; step--) {
            int operator = plan.getInt(step);
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (goals.remove(operators.effect(effect))) {
                    goalOfStep.set(step, operators.effect(effect));
                }
            }
        }
    }

    /** The cheapest of the applicable operators that share the most effects with one, if any shares some. */
    @Override
    public int substitute(int original) {
        state.applicable(applicable);
        clock.charge(2L * size() + SUBSTITUTE_WORK * applicable.size());
        int best = NONE;
        int most = 0;
        for (int i = 0; i < applicable.size(); i++) {
            int operator = applicable.getInt(i);
            int shared = sharedEffects(operator, original);
            if (shared > most || (shared == most && best != NONE && operators.cost(operator) < operators.cost(best))) {
                most = shared;
                best = operator;
            }
        }
        return best;
    }

    private int sharedEffects(int one, int other) {
        int shared = 0;
        for (int a = operators.firstEffect(one); a < operators.firstEffect(one + 1); a++) {
            for (int b = operators.firstEffect(other); b < operators.firstEffect(other + 1); b++) {
                shared += operators.effect(a) == operators.effect(b) ? 1 : 0;
            }
        }
        return shared;
    }
}
