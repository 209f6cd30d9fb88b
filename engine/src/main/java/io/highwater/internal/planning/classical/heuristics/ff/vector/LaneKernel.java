package io.highwater.internal.planning.classical.heuristics.ff.vector;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** FF for one vector of states. One thread uses an instance. */
public final class LaneKernel {
    /** The result for a state whose costs may have outgrown a lane. */
    public static final int OVERFLOW = -1;

    /** The result for a state whose relaxed plan may hold a zero-cost cycle. */
    public static final int CYCLE = -2;

    public final SweepProgram program;

    private final int words;
    private final Lanes lanes;
    private final Sweep sweep;
    private final Trace trace;
    private final StateView[] views;

    private final DeadEndProof deadEnd;

    public LaneKernel(PackedTask task, SweepProgram program) {
        this.program = program;
        words = task.layout().words();
        lanes = Lanes.of(program);
        sweep = new Sweep(lanes);
        deadEnd = new DeadEndProof(lanes);
        trace = new Trace(sweep, lanes);
        views = new StateView[lanes.count];
        for (int lane = 0; lane < views.length; lane++) {
            views[lane] = task.newView();
            for (int fact : views[lane].facts()) {
                setInitialCost(fact, lane, 0);
            }
        }
    }

    public int lanes() {
        return lanes.count;
    }

    /** Writes h, {@link #OVERFLOW} or {@link #CYCLE} for the states with indexes from {@code from} up to {@code to}. */
    public void evaluate(long[] states, int from, int to, int[] h) {
        // Spare lanes repeat the last state: an unrelated one would make the sweep longer.
        for (int lane = 0; lane < views.length; lane++) {
            load(lane, states, Math.min(from + lane, to - 1) * words);
        }
        sweep.run();
        trace.run();
        boolean examined = false;
        for (int lane = 0; lane < to - from; lane++) {
            if (lanes.get(trace.traced, lane) != 0) {
                h[from + lane] = lanes.get(trace.cyclic, lane) == 0 ? trace.totals[lane] : CYCLE;
                continue;
            }
            if (!examined) {
                deadEnd.examineAllBut(trace.traced);
                examined = true;
            }
            h[from + lane] = deadEnd.holdsFor(lane) ? Evaluator.DEAD_END : OVERFLOW;
        }
    }

    /** Replaces the list's content with the operators of a lane's relaxed plan in the last call. */
    public void relaxedPlan(int lane, IntArrayList operators) {
        trace.planOf(lane, operators);
    }

    /** The h_add of a lane in the last call, if that gave it a finite h. */
    public int additiveH(int lane) {
        long sum = 0;
        for (int atom : program.task.goal()) {
            sum += lanes.get(lanes.offset(atom), lane);
        }
        return (int) Math.min(sum, RelaxedTask.SATURATED);
    }

    /** Keeps a lane's initial costs up to date by differences. */
    private void load(int lane, long[] states, int offset) {
        StateView view = views[lane];
        for (int change = view.load(states, offset) - 1; change >= 0; change--) {
            setInitialCost(view.lost(change), lane, lanes.infinite);
            setInitialCost(view.gained(change), lane, 0);
        }
    }

    private void setInitialCost(int fact, int lane, int cost) {
        int atom = program.task.atomOf(fact);
        if (atom != RelaxedTask.IRRELEVANT) {
            lanes.set(sweep.initialCosts + lanes.offset(atom), lane, cost);
        }
    }
}
