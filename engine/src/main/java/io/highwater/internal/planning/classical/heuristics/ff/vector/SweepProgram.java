package io.highwater.internal.planning.classical.heuristics.ff.vector;

import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;
import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A {@link Circuit}'s terms, numbered and laid out for {@link Sweep} in two ways. Both give nodes by the offsets of their
 * costs. Immutable.
 */
public final class SweepProgram {
    /** What ends a run, and all runs. */
    static final int END = -1;

    static final int END_OF_TERM = -2;

    // The fields of a step, and its length.
    static final int NODE = 0;
    static final int FIRST = 1;
    static final int SECOND = 2;
    static final int REST = 3;
    static final int STEP = 4;

    // The fields of a run, after its NODE.
    static final int FIRST_TERM = 1;
    static final int END_TERM = 2;
    static final int RUN_COST = 3;
    static final int RUN_ARITY = 4;
    static final int OPERANDS = 5;

    // A run's shape is its arity, capped at HIGH_ARITY, and its number of terms, capped at this.
    private static final int LONG_RUN = 63;
    private static final int HIGH_ARITY = 15;

    public final LaneWidth width;
    final int lanes;
    final RelaxedTask task;

    /** The number of nodes. One more, with this number, always costs 0 and stands in for a missing operand. */
    final int nodeCount;

    /**
     * Each term as a <em>step</em>: {@code [node, operand, operand, rest]}. The rest is the cost, or for a term with more
     * operands the complement of a place in {@link #rests}.
     */
    final int[] steps;

    /** The further operands of steps, each step's followed by the complement of its cost. */
    final int[] rests;

    /**
     * All terms as <em>runs</em>. A run holds one node's terms of one cost and arity: {@code [node, first term, end term,
     * cost, arity, operands, END]}. Unless the arity is 1 or 2, {@link #END_OF_TERM} follows each term. With arity 1, a term
     * is repeated if that makes their number even. Runs of one shape lie together, so that the CPU predicts their ends.
     */
    final int[] runs;

    /** Each node's strongly connected component. A component depends only on itself and lower ones. */
    final int[] componentOf;

    /** While no finite cost in a lane exceeds this, no sum in it can have reached the infinite cost. */
    final int safeCost;

    /** The vector module must have been loaded. */
    public static SweepProgram of(Relaxation relaxation, LaneWidth width) {
        return new SweepProgram(relaxation.task, relaxation.circuit, width);
    }

    SweepProgram(RelaxedTask task, Circuit circuit, LaneWidth width) {
        this.width = width;
        lanes = Lanes.countOf(width);
        this.task = task;
        nodeCount = circuit.size();
        steps = new int[Math.multiplyExact(STEP, circuit.termCount())];
        IntArrayList allRests = new IntArrayList();
        IntLists.Pairs runsByShape = new IntLists.Pairs();
        int safe = width.infinite;
        int termCount = 0;
        for (int node = 0; node < nodeCount; node++) {
            Term[] terms = circuit.terms(node);
            addRuns(node, terms, termCount, runsByShape);

            for (Term term : terms) {
                writeStep(STEP * termCount++, node, term, allRests);
                safe = Math.min(safe, Math.floorDiv(width.infinite - 1 - term.cost(), Math.max(1, term.arity())));
            }
        }
        safeCost = safe;
        rests = allRests.toIntArray();
        int lastShape = shape(HIGH_ARITY, LONG_RUN);
        runsByShape.add(lastShape, END);
        runs = runsByShape.group(lastShape + 1).items();
        // Components are numbered users first, so the order of solving is the reverse.
        componentOf = StrongComponents.of(circuit.users());
        for (int node = 0; node < nodeCount; node++) {
            componentOf[node] = nodeCount - componentOf[node];
        }
    }

    private void writeStep(int at, int node, Term term, IntArrayList allRests) {
        int[] operands = term.operands();
        int cost = Math.min(term.cost(), width.infinite);
        steps[at + NODE] = offset(node);
        steps[at + FIRST] = offset(operands.length > 0 ? operands[0] : nodeCount);
        steps[at + SECOND] = offset(operands.length > 1 ? operands[1] : nodeCount);
        steps[at + REST] = operands.length > 2 ? ~allRests.size() : cost;
        if (operands.length > 2) {
            for (int i = 2; i < operands.length; i++) {
                allRests.add(offset(operands[i]));
            }
            allRests.add(~cost);
        }
    }

    /** Copies a term's step, with a base added to its offsets. */
    void copyStep(int term, int base, int[] target, int at) {
        target[at + NODE] = base + steps[STEP * term + NODE];
        target[at + FIRST] = base + steps[STEP * term + FIRST];
        target[at + SECOND] = base + steps[STEP * term + SECOND];
        target[at + REST] = steps[STEP * term + REST];
    }

    private void addRuns(int node, Term[] terms, int firstTerm, IntLists.Pairs runs) {
        for (int from = 0, to = 0; from < terms.length; from = to) {
            Term first = terms[from];
            while (to < terms.length && terms[to].cost() == first.cost() && terms[to].arity() == first.arity()) {
                to++;
            }
            int shape = shape(first.arity(), to - from);
            runs.add(shape, offset(node));
            runs.add(shape, firstTerm + from);
            runs.add(shape, firstTerm + to);
            runs.add(shape, Math.min(first.cost(), width.infinite));
            runs.add(shape, first.arity());
            for (int i = from; i < to; i++) {
                for (int operand : terms[i].operands()) {
                    runs.add(shape, offset(operand));
                }
                if (first.arity() != 1 && first.arity() != 2) {
                    runs.add(shape, END_OF_TERM);
                }
            }
            if (first.arity() == 1 && (to - from) % 2 == 1) {
                runs.add(shape, offset(first.operands()[0]));
            }
            runs.add(shape, END);
        }
    }

    private int offset(int node) {
        return node * lanes;
    }

    private static int shape(int arity, int length) {
        return Math.min(arity, HIGH_ARITY) * (LONG_RUN + 1) + Math.min(length, LONG_RUN);
    }
}
