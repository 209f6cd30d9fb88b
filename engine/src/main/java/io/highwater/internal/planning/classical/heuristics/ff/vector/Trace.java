package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.CYCLIC;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.OPERATOR;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Traces the relaxed plans of all lanes together. An atom's supporter in a lane is its first achiever whose cost equals
 * the atom's there. Dear atoms go first, so that most are visited once for all the lanes that need them. The fields that
 * stand for vectors and sets hold their offsets in the {@link Lanes}.
 */
final class Trace {
    private static final int FIRST_SLOTS = 64;

    /** The h of each traced lane. */
    final int[] totals;

    /** The set of the lanes that are traced: those where every goal has a finite cost. */
    final int traced;

    /** The set of the lanes that met a cyclic achiever, which only the scalar kernel's order can accept or refuse. */
    final int cyclic;

    private final RelaxedTask task;
    private final Sweep sweep;
    private final Lanes lanes;
    private final int[] records;
    private final int[] positions;

    /** The set of the lanes that the achiever at hand supports. */
    private final int supported;

    /** A vector of costs not yet added to {@link #totals}, and an upper bound on its largest lane. */
    private final int subtotals;

    private int mostSubtotal;

    /** For each atom, the lanes that need it, and those where it is neither in the state nor needed yet. */
    private final int needed;

    private final int unneeded;

    /** The sweep's positions of the atoms to visit, and the highest word that may hold one. */
    private final long[] pending;

    private int topWord;

    /** For each operator in any plan, one more than its <em>slot</em>: its place in {@link #planned}. */
    private final int[] slotOfOperator;

    private final IntArrayList planned = new IntArrayList();

    /** The lanes of each slot. These sets grow, so they must be the last that the lanes allocate. */
    private final int plannedLanes;

    private int slots = FIRST_SLOTS;

    Trace(Sweep sweep, Lanes lanes) {
        this.sweep = sweep;
        this.lanes = lanes;
        task = lanes.program.task;
        records = lanes.records;
        positions = sweep.hot.positions;
        pending = new long[(positions.length >> 6) + 1];
        slotOfOperator = new int[task.operatorCount()];
        totals = new int[lanes.count];
        traced = lanes.allocate(4 + 2 * task.atomCount() + slots);
        cyclic = traced + lanes.offset(1);
        supported = traced + lanes.offset(2);
        subtotals = traced + lanes.offset(3);
        needed = traced + lanes.offset(4);
        unneeded = needed + lanes.offset(task.atomCount());
        plannedLanes = unneeded + lanes.offset(task.atomCount());
    }

    void run() {
        forgetPlans();
        lanes.copy(sweep.initialCosts, unneeded, task.atomCount());
        lanes.reachGoals(traced);
        for (int atom : task.goal()) {
            require(atom, traced);
        }
        while (topWord > 0 || pending[0] != 0) {
            if (pending[topWord] == 0) {
                topWord--;
            } else {
                int bit = 63 - Long.numberOfLeadingZeros(pending[topWord]);
                pending[topWord] ^= 1L << bit;
                support(sweep.hot.order[topWord << 6 | bit]);
            }
        }
        addSubtotals();
    }

    void planOf(int lane, IntArrayList operators) {
        operators.size(planned.size());
        int[] elements = operators.elements();
        int size = 0;
        for (int slot = 0; slot < planned.size(); slot++) {
            elements[size] = planned.getInt(slot);
            size += lanes.get(plannedLanes + lanes.offset(slot), lane) & 1;
        }
        operators.size(size);
    }

    private void forgetPlans() {
        lanes.fill(plannedLanes, planned.size(), 0);
        for (int slot = 0; slot < planned.size(); slot++) {
            slotOfOperator[planned.getInt(slot)] = 0;
        }
        planned.clear();
        lanes.fill(cyclic, 1, 0);
        Arrays.fill(totals, 0);
    }

    /** Notes that a set of lanes needs an atom. */
    private void require(int atom, int set) {
        if (lanes.move(set, unneeded + lanes.offset(atom), needed + lanes.offset(atom))) {
            int position = positions[atom];
            pending[position >> 6] |= 1L << position;
            topWord = Math.max(topWord, position >> 6);
        }
    }

    private void support(int atom) {
        int next = task.achievers().start(atom);
        do {
            int at = lanes.nextSupporter(atom, next, needed + lanes.offset(atom), supported);
            next = at + PRECONDITIONS + records[at + ARITY];
            for (int i = at + PRECONDITIONS; i < next; i++) {
                require(records[i], supported);
            }
            if (records[at + CYCLIC] != 0) {
                lanes.join(supported, cyclic, 0, subtotals);
            } else if (records[at + OPERATOR] >= 0) {
                plan(records[at + OPERATOR], records[at + COST]);
            }
        } while (lanes.lanesAreLeft);
    }

    /** Adds an operator to the plans of the supported lanes. Its cost fits a lane, as its atom's does. */
    private void plan(int operator, int cost) {
        if (mostSubtotal + cost > lanes.infinite) {
            addSubtotals();
        }
        mostSubtotal += cost;
        lanes.join(supported, plannedLanes + lanes.offset(slot(operator)), cost, subtotals);
    }

    private void addSubtotals() {
        for (int lane = 0; lane < totals.length; lane++) {
            totals[lane] = Math.min(totals[lane] + lanes.get(subtotals, lane), Evaluator.MAX_H);
        }
        lanes.fill(subtotals, 1, 0);
        mostSubtotal = 0;
    }

    private int slot(int operator) {
        if (slotOfOperator[operator] == 0) {
            if (planned.size() == slots) {
                lanes.allocate(slots);
                slots *= 2;
            }
            planned.add(operator);
            slotOfOperator[operator] = planned.size();
        }
        return slotOfOperator[operator] - 1;
    }
}
