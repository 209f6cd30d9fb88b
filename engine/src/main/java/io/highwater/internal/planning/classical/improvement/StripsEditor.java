package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateLayout;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.bounded.path.Simulation;
import io.highwater.internal.search.bounded.path.Trajectory;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** The path editor of a ground task, which knows the variables that each step reads and writes. */
public final class StripsEditor extends PathEditor {
    final PackedTask task;
    final Replay replay;
    private final StateLayout layout;
    private final Operators operators;

    public StripsEditor(PackedTask task, WorkClock clock) {
        super(GroundProblem.blind(task), clock);
        this.task = task;
        layout = task.layout();
        operators = task.task().operators();
        replay = new Replay(task, space, clock);
    }

    @Override
    public Simulation newSimulation() {
        return new StripsSimulation(task, clock);
    }

    @Override
    public long cost(IntList plan) {
        return operators.cost(plan);
    }

    @Override
    protected long[][] relevantBits(IntList plan, long[][] states) {
        return replay.regress(plan, states);
    }

    @Override
    public Trajectory group(IntList plan) {
        return new Reordering(this, new SplittableRandom(0)).group(plan);
    }

    @Override
    public Trajectory shuffle(IntList plan, int position, int radius, SplittableRandom random) {
        return new Reordering(this, random).shuffle(plan, position, radius);
    }

    /** Those that change only variables that the plan changes nearby. */
    @Override
    public MoveFilter movesNear(Trajectory plan, int position, int reach) {
        if (reach >= plan.length()) {
            return super.movesNear(plan, position, reach);
        }
        long[] changed = new long[layout.words()];
        for (int step = Math.max(0, position - reach); step < Math.min(plan.length(), position + reach); step++) {
            for (int word = 0; word < changed.length; word++) {
                changed[word] |= plan.state(step)[word] ^ plan.state(step + 1)[word];
            }
        }
        long[] variables = layout.variablesAt(changed);
        return (state, operator) -> changesOnly(variables, state, operator);
    }

    private boolean changesOnly(long[] variables, long[] state, int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int fact = operators.effect(effect);
            if (!layout.isIn(variables, task.task().variables().variableOf(fact)) && !layout.has(state, fact)) {
                return false;
            }
        }
        return true;
    }
}
