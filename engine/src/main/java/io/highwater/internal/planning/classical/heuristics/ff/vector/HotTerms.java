package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.FIRST;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.NODE;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.REST;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.SECOND;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.STEP;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The terms that have lately lowered a cost, as a list of steps. The nodes are in the order of their costs in recent states,
 * and a term comes as soon after its last operand as it can.
 *
 * <p>The <em>forward</em> steps are those whose node comes after all its operands, so one pass over them leaves none that
 * could lower a cost. The <em>backward</em> steps follow, last operand first, and then the terms that have become hot since
 * the list was ordered.
 */
final class HotTerms {
    /** The sweeps for which a term stays hot after it was last seen to lower a cost. */
    private static final int LIFETIME = 512;

    /** How many lanes are sampled for the mean costs that order the nodes. */
    private static final int SAMPLED_LANES = 8;

    /** Mean costs are fixed-point numbers, in units of 1 / PRECISION. */
    private static final int PRECISION = 16;

    /** The nodes in order, and each node's place among them. */
    final int[] order;

    final int[] positions;

    /** The steps, with the lanes' base added. */
    int[] steps = new int[64 * STEP];

    /** The term of each step. */
    final IntArrayList terms = new IntArrayList();

    /** The first backward step. */
    int backward;

    private final SweepProgram program;
    private final Lanes lanes;
    private final boolean[] isHot;

    /** The sweep up to which each term stays hot, or 0 if it has never been. */
    private final int[] expiries;

    private final long[] nodeKeys;
    private final int[] starts;
    private final IntArrayList kept = new IntArrayList();
    private final IntArrayList places = new IntArrayList();
    private int ordered;

    HotTerms(Lanes lanes) {
        this.lanes = lanes;
        program = lanes.program;
        order = new int[program.nodeCount];
        positions = new int[order.length + 1];
        nodeKeys = new long[order.length];
        starts = new int[2 * order.length + 3];
        isHot = new boolean[program.steps.length / STEP];
        expiries = new int[isHot.length];
    }

    /**
     * Makes a term hot because it has lowered a cost. A term seen for the first time is dropped at the next ordering
     * unless it is seen again, since another term often beats it at once.
     */
    void add(int term, int now) {
        expiries[term] = expiries[term] == 0 ? now : now + LIFETIME;
        if (!isHot[term]) {
            isHot[term] = true;
            terms.add(term);
            steps = IntArrays.grow(steps, STEP * terms.size());
            writeStep(terms.size() - 1);
        }
    }

    void renew(int term, int now) {
        expiries[term] = now + LIFETIME;
    }

    /** How many terms have become hot since the list was ordered. */
    int unordered() {
        return terms.size() - ordered;
    }

    private void writeStep(int step) {
        program.copyStep(terms.getInt(step), lanes.base, steps, STEP * step);
    }

    /** Orders the nodes by their costs, which lie from offset 0 on. */
    void orderNodes() {
        for (int node = 0; node < order.length; node++) {
            nodeKeys[node] = (long) meanCost(node) << 32 | node;
        }
        LongArrays.quickSort(nodeKeys);
        Arrays.fill(starts, 0);
        for (int component : program.componentOf) {
            starts[component + 1]++;
        }
        sumStarts();
        for (long key : nodeKeys) {
            int node = (int) key;
            positions[node] = starts[program.componentOf[node]]++;
            order[positions[node]] = node;
        }
        positions[order.length] = -1;
    }

    /**
     * A node's mean finite cost in the sampled lanes. A shared node gets 1/2 more: as a minimum it is on average
     * cheaper than each of its terms, yet it should be ordered after them.
     */
    private int meanCost(int node) {
        int sum = 0;
        int finite = 0;
        for (int lane = 0; lane < lanes.count; lane += Math.max(1, lanes.count / SAMPLED_LANES)) {
            int cost = lanes.get(lanes.offset(node), lane);
            sum += cost < lanes.infinite ? cost : 0;
            finite += cost < lanes.infinite ? 1 : 0;
        }
        int mean = finite == 0 ? PRECISION * lanes.infinite : PRECISION * sum / finite;
        return node < program.task.atomCount() ? mean : mean + PRECISION / 2;
    }

    /** Drops the terms that have expired, and puts the others in the order of the nodes. */
    void orderTerms(int now) {
        kept.clear();
        places.clear();
        Arrays.fill(starts, 0);
        for (int i = 0; i < terms.size(); i++) {
            int term = terms.getInt(i);
            isHot[term] = expiries[term] - now >= 0;
            if (isHot[term]) {
                kept.add(term);
                places.add(placeOf(term));
                starts[places.topInt() + 1]++;
            }
        }
        sumStarts();
        backward = starts[order.length + 1];
        ordered = kept.size();
        terms.size(ordered);
        for (int i = 0; i < ordered; i++) {
            terms.set(starts[places.getInt(i)]++, kept.getInt(i));
        }
        for (int i = 0; i < ordered; i++) {
            writeStep(i);
        }
    }

    /** Forward steps have places up to the number of nodes, and backward steps those above. */
    private int placeOf(int term) {
        int[] code = program.steps;
        int at = STEP * term;
        int last = Math.max(positionAt(code[at + FIRST]), positionAt(code[at + SECOND]));
        for (int i = ~code[at + REST]; i >= 0 && program.rests[i] >= 0; i++) {
            last = Math.max(last, positionAt(program.rests[i]));
        }
        return last < positionAt(code[at + NODE]) ? last + 1 : 2 * order.length - last;
    }

    private int positionAt(int offset) {
        return positions[offset >> Integer.numberOfTrailingZeros(lanes.count)];
    }

    private void sumStarts() {
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
    }
}
