package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.pruning.ConstantVariables;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.bounded.path.Trajectory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * A stretch of a plan as a task of its own: from the state before the stretch to what the rest of the plan needs. Any
 * plan for it can take the stretch's place. To keep it small, only <em>free</em> variables may change: those that the
 * stretch reads or writes, and those of a few random operators that share one with it.
 */
final class Window {
    /** How many operators are drawn to find one that writes a free variable. */
    private static final int DRAWS = 256;

    private final Variables variables;
    private final Operators operators;
    private final boolean[] free;
    private final int[] start;
    private final IntArrayList originals = new IntArrayList();
    private final SasTask task;

    /** The stretch lies between two positions. {@code widenings} counts the random operators. */
    Window(Replay replay, Trajectory plan, int from, int to, int widenings, SplittableRandom random) {
        SasTask whole = replay.task().task();
        variables = whole.variables();
        operators = whole.operators();
        free = new boolean[variables.count()];
        for (int step = from; step < to; step++) {
            release(replay, plan.step(step));
        }
        for (int i = 0; i < widenings; i++) {
            widen(replay, random);
        }
        StateView view = replay.task().newView();
        view.load(plan.state(from), 0);
        start = view.facts().clone();
        view.load(plan.state(to), 0);
        IntList goal = new IntArrayList();
        for (int variable = 0; variable < free.length; variable++) {
            if (variables.isDerived(variable)) {
                free[variable] = true;
                start[variable] = whole.initialFacts().getInt(variable);
            } else if (free[variable] && replay.task().layout().isIn(plan.relevantBits(to), variable)) {
                goal.add(view.facts()[variable]);
            }
        }
        task = ConstantVariables.removeFrom(new SasTask(
                variables,
                IntList.of(start),
                goal,
                fittingOperators(),
                whole.axioms(),
                whole.mutexGroups(),
                whole.hasActionCosts()));
    }

    private void release(Replay replay, int operator) {
        IntArrayList read = replay.reads(operator);
        for (int i = 0; i < read.size(); i++) {
            free[read.getInt(i)] = true;
        }
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            free[variables.variableOf(operators.effect(effect))] = true;
        }
    }

    private void widen(Replay replay, SplittableRandom random) {
        for (int draw = 0; draw < DRAWS; draw++) {
            int operator = random.nextInt(operators.count());
            int freeEffects = 0;
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                freeEffects += free[variables.variableOf(operators.effect(effect))] ? 1 : 0;
            }
            if (freeEffects > 0 && !touchesOnlyFree(replay, operator, freeEffects)) {
                release(replay, operator);
                return;
            }
        }
    }

    private boolean touchesOnlyFree(Replay replay, int operator, int freeEffects) {
        boolean all = freeEffects == operators.firstEffect(operator + 1) - operators.firstEffect(operator);
        IntArrayList read = replay.reads(operator);
        for (int i = 0; all && i < read.size(); i++) {
            all = free[read.getInt(i)];
        }
        return all;
    }

    private Operators fittingOperators() {
        boolean[] possible = new boolean[variables.factCount()];
        for (int fact = 0; fact < possible.length; fact++) {
            possible[fact] = free[variables.variableOf(fact)] || start[variables.variableOf(fact)] == fact;
        }
        Operators.Builder builder = new Operators.Builder();
        for (int operator = 0; operator < operators.count(); operator++) {
            if (fits(operator, possible)) {
                originals.add(operator);
                builder.addCopy(operators, operator);
            }
        }
        return builder.build(operator -> operators.name(originals.getInt(operator)));
    }

    /** Whether an operator needs and brings about only possible facts, and can change something. */
    private boolean fits(int operator, boolean[] possible) {
        boolean changes = false;
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (!possible[operators.effect(effect)]) {
                return false;
            }
            changes |= free[variables.variableOf(operators.effect(effect))];
        }
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            if (!possible[operators.precondition(i)]) {
                return false;
            }
        }
        return changes;
    }

    SasTask task() {
        return task;
    }

    /** A plan for the window, in the operators of the whole task. */
    IntList original(IntList plan) {
        IntList steps = new IntArrayList(plan.size());
        for (int i = 0; i < plan.size(); i++) {
            steps.add(originals.getInt(plan.getInt(i)));
        }
        return steps;
    }
}
