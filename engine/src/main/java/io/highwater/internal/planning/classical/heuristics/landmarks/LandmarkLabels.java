package io.highwater.internal.planning.classical.heuristics.landmarks;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * For each node of a circuit, the atoms that every relaxed plan for it makes true: Zhu and Givan's labels. A term needs
 * the union of its operands' labels, and a node what all its terms have in common.
 */
final class LandmarkLabels {
    /** Bounds the time on huge tasks, in label entries read. */
    private static final long WORK_LIMIT = 100_000_000;

    private static final int[] UNREACHED = {-1};

    private final Circuit circuit;
    private final int atomCount;
    private final int[][] labels;
    private final int[] stamps;
    private final IntArrayList common = new IntArrayList();
    private int stamp;
    private long work;

    LandmarkLabels(Circuit circuit, int atomCount) {
        this.circuit = circuit;
        this.atomCount = atomCount;
        labels = new int[circuit.size()][];
        stamps = new int[atomCount];
        Arrays.fill(labels, UNREACHED);
    }

    /** Returns false if it gave up, and the labels mean nothing. */
    boolean propagate(boolean[] initial) {
        IntLists users = circuit.users();
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        boolean[] queued = new boolean[labels.length];
        for (int node = 0; node < labels.length; node++) {
            queue.enqueue(node);
            queued[node] = true;
        }
        while (!queue.isEmpty() && work < WORK_LIMIT) {
            Interrupts.poll();
            int node = queue.dequeueInt();
            queued[node] = false;
            int[] label = node < atomCount && initial[node] ? new int[] {node} : compute(node);
            if (!Arrays.equals(label, labels[node])) {
                labels[node] = label;
                for (int i = users.start(node); i < users.end(node); i++) {
                    if (!queued[users.item(i)]) {
                        queued[users.item(i)] = true;
                        queue.enqueue(users.item(i));
                    }
                }
            }
        }
        return queue.isEmpty();
    }

    private int[] compute(int node) {
        boolean reached = false;
        common.clear();
        for (Term term : circuit.terms(node)) {
            work += term.arity();
            if (areReached(term.operands())) {
                meet(term, reached);
                reached = true;
                if (common.isEmpty()) {
                    break;
                }
            }
        }
        if (node < atomCount) {
            common.add(node);
        }
        int size = IntLists.sortDistinct(common.elements(), 0, common.size());
        return reached ? Arrays.copyOf(common.elements(), size) : UNREACHED;
    }

    /** Makes {@link #common} the term's label, or if it holds another term's already, what the two share. */
    private void meet(Term term, boolean hasOther) {
        stamp++;
        for (int operand : term.operands()) {
            work += labels[operand].length;
            for (int atom : labels[operand]) {
                if (!hasOther && stamps[atom] != stamp) {
                    common.add(atom);
                }
                stamps[atom] = stamp;
            }
        }
        int kept = 0;
        for (int i = 0; i < common.size(); i++) {
            if (stamps[common.getInt(i)] == stamp) {
                common.set(kept++, common.getInt(i));
            }
        }
        common.size(kept);
    }

    private boolean areReached(int[] operands) {
        for (int operand : operands) {
            if (!isReached(operand)) {
                return false;
            }
        }
        return true;
    }

    boolean isReached(int node) {
        return labels[node] != UNREACHED;
    }

    /** The label of a reached node, ascending. */
    int[] of(int node) {
        return labels[node];
    }
}
