package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateLayout;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Plays plans to find what each step <em>reads</em> and <em>writes</em>, in primary variables. A step reads its
 * preconditions and the conditions of all its effects, and writes the effects that fire. To read a derived variable is
 * to read all that axioms depend on. One thread uses an instance.
 */
final class Replay {
    /** The work of finding what one step reads or writes. */
    private static final long STEP_WORK = 60;

    private final PackedTask task;
    private final WorkClock clock;
    private final StateLayout layout;
    private final Variables variables;
    private final Operators operators;
    private final OperatorSpace space;
    private final StateView view;
    private final Successors scratch;
    private final IntList axiomInputs;
    private final IntArrayList touched = new IntArrayList();

    Replay(PackedTask task, OperatorSpace space, WorkClock clock) {
        this.clock = clock;
        this.task = task;
        layout = task.layout();
        variables = task.task().variables();
        operators = task.task().operators();
        this.space = space;
        view = task.newView();
        scratch = new Successors(layout.words());
        axiomInputs = task.axiomInputs();
    }

    /** For each state along a plan, the bits of the variables that the rest depends on: the goal, regressed through it. */
    long[][] regress(IntList plan, long[][] states) {
        int[] steps = plan.toIntArray();
        long[][] needed = new long[steps.length + 1][];
        needed[steps.length] = new long[layout.words()];
        touched.clear();
        IntList goal = task.task().goal();
        boolean derived = false;
        for (int i = 0; i < goal.size(); i++) {
            derived |= read(goal.getInt(i));
        }
        include(needed[steps.length], endReads(derived), true);
        for (int i = steps.length - 1; i >= 0; i--) {
            needed[i] = needed[i + 1].clone();
            include(needed[i], writes(steps[i], states[i]), false);
            include(needed[i], reads(steps[i]), true);
        }
        return needed;
    }

    private void include(long[] mask, IntArrayList list, boolean included) {
        for (int i = 0; i < list.size(); i++) {
            layout.setIn(mask, list.getInt(i), included);
        }
    }

    /** The variables that an operator reads, perhaps with repeats. The list is valid until the next call. */
    IntArrayList reads(int operator) {
        clock.charge(STEP_WORK + 4L * axiomInputs.size());
        touched.clear();
        boolean derived = false;
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            derived |= read(operators.precondition(i));
        }
        int end = operators.firstCondition(operators.firstEffect(operator + 1));
        for (int i = operators.firstCondition(operators.firstEffect(operator)); i < end; i++) {
            derived |= read(operators.condition(i));
        }
        return endReads(derived);
    }

    /** Notes a fact's variable if that is primary, and returns whether it is derived. */
    private boolean read(int fact) {
        int variable = variables.variableOf(fact);
        boolean derived = variables.isDerived(variable);
        if (!derived) {
            touched.add(variable);
        }
        return derived;
    }

    private IntArrayList endReads(boolean derived) {
        if (derived) {
            touched.addAll(axiomInputs);
        }
        return touched;
    }

    /** The variables that an operator writes in a state. The list is valid until the next call. */
    IntArrayList writes(int operator, long[] state) {
        clock.charge(STEP_WORK + task.loadWork());
        view.load(state, 0);
        touched.clear();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (task.fires(effect, view.facts())) {
                touched.add(variables.variableOf(operators.effect(effect)));
            }
        }
        return touched;
    }

    /** Applies an operator to a state and returns true, if it is applicable. */
    boolean tryStep(long[] state, int operator) {
        boolean applicable = space.isApplicable(state, operator);
        if (applicable) {
            space.advance(state, operator, scratch);
        }
        return applicable;
    }

    boolean isApplicable(long[] state, int operator) {
        return space.isApplicable(state, operator);
    }

    boolean isGoal(long[] state) {
        return space.isGoal(state);
    }

    PackedTask task() {
        return task;
    }
}
