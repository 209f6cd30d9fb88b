package io.highwater.internal.planning.classical.heuristics.ff.vector;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Runs the kernel on a tiny task, to get it compiled. The compiler counts calls, not time, so a tiny task gets there at
 * a fraction of a real one's cost. It takes every branch, too: code compiled for the branches that a real task happened
 * to take first is thrown away when it takes another.
 */
public final class Drill {
    /** Each operator's effect, and then its preconditions. They form a cycle, and runs of every arity. */
    private static final int[][] OPERATORS = {
        {0, 1},
        {0, 2},
        {1, 0, 3},
        {1, 4, 5},
        {2, 0, 1, 3},
        {2, 4, 5, 6},
        {0, 3, 4},
        {3},
        {4, 6},
        {7, 2},
        {5, 0, 1, 2, 3, 4}
    };

    private static final int ATOMS = 8;

    private final RelaxedTask task = new RelaxedTask(tinyTask(), false);
    private final Lanes lanes;
    private final Sweep sweep;
    private final int scratch;
    private final Trace trace;
    private final SplittableRandom random = new SplittableRandom(0);

    public Drill(LaneWidth width) {
        lanes = Lanes.of(new SweepProgram(task, Circuit.of(task), width));
        sweep = new Sweep(lanes);
        scratch = lanes.allocate(1);
        trace = new Trace(sweep, lanes);
    }

    private static SasTask tinyTask() {
        List<Variable> variables = new ArrayList<>();
        IntList facts = new IntArrayList();
        for (int atom = 0; atom < ATOMS; atom++) {
            variables.add(new Variable("", Variables.PRIMARY, List.of("")));
            facts.add(atom);
        }
        Operators.Builder builder = new Operators.Builder();
        for (int[] operator : OPERATORS) {
            for (int i = 1; i < operator.length; i++) {
                builder.addPrecondition(operator[i]);
            }
            builder.addEffect(operator[0]);
            builder.endOperator(1);
        }
        Operators none = new Operators.Builder().build(Integer::toString);
        IntList goal = IntList.of(0, ATOMS - 1);
        return new SasTask(
                new Variables(variables), facts, goal, builder.build(Integer::toString), none, List.of(), false);
    }

    /** Evaluates one vector of random states. */
    public void run() {
        lanes.fill(sweep.initialCosts, task.atomCount(), lanes.infinite);
        for (int atom = 0; atom < task.atomCount(); atom++) {
            // In every lane, in every other lane, or in none.
            int step = random.nextInt(6);
            for (int lane = 0; (step == 1 || step == 2) && lane < lanes.count; lane += step) {
                lanes.set(sweep.initialCosts + lanes.offset(atom), lane, 0);
            }
        }
        sweep.run();
        trace.run();
        lanes.highestFinite(scratch);
        lanes.zeroFinite(scratch);
    }
}
