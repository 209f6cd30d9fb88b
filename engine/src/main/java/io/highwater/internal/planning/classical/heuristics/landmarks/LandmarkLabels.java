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

    /** Searching a label for one atom takes as long as reading this many of its entries. */
    private static final int SEARCH_COST = 6;

    private static final int[] UNREACHED = {-1};

    private final Circuit circuit;
    private final int atomCount;
    private final int[][] labels;
    private final int[] stamps;
    private final IntArrayList common = new IntArrayList();

    /** The nodes whose users have yet to see their new labels. */
    private final IntArrayFIFOQueue changed = new IntArrayFIFOQueue();

    private final boolean[] isChanged;
    private int stamp;
    private long work;

    LandmarkLabels(Circuit circuit, int atomCount) {
        this.circuit = circuit;
        this.atomCount = atomCount;
        labels = new int[circuit.size()][];
        stamps = new int[atomCount];
        isChanged = new boolean[labels.length];
        Arrays.fill(labels, UNREACHED);
    }

    /** Returns false if it gave up, and the labels mean nothing. */
    boolean propagate(boolean[] initial) {
        Term[] terms = new Term[circuit.termCount()];
        int[] owners = new int[terms.length];
        IntLists.Pairs uses = new IntLists.Pairs();
        for (int node = 0, index = 0; node < labels.length; node++) {
            if (node < atomCount && initial[node]) {
                relabel(node, new int[] {node});
                continue;
            }
            for (Term term : circuit.terms(node)) {
                for (int operand : term.operands()) {
                    uses.add(operand, index);
                }
                if (term.arity() == 0) {
                    meet(node, term);
                }
                terms[index] = term;
                owners[index++] = node;
            }
        }
        IntLists users = uses.group(labels.length);
        while (!changed.isEmpty() && work < WORK_LIMIT) {
            Interrupts.poll();
            int node = changed.dequeueInt();
            isChanged[node] = false;
            for (int i = users.start(node); i < users.end(node); i++) {
                meet(owners[users.item(i)], terms[users.item(i)]);
            }
        }
        return changed.isEmpty();
    }

    /** Leaves in a node's label only what one of its terms has too. Labels only shrink, so the other terms need no second look. */
    private void meet(int node, Term term) {
        int[] label = labels[node];
        int own = node < atomCount ? 1 : 0;
        work += term.arity();
        if ((isReached(node) && label.length == own) || !areReached(term.operands())) {
            return;
        }
        long entries = 0;
        for (int operand : term.operands()) {
            entries += labels[operand].length;
        }
        work += label.length;
        common.clear();
        if (isReached(node)) {
            shrinkLabel(node, term, entries);
        } else {
            giveFirstLabel(node, term, entries);
        }
    }

    /** Labels a node that a term is the first to reach. The labels of the term's operands hold {@code entries} atoms in all. */
    private void giveFirstLabel(int node, Term term, long entries) {
        work += entries;
        stampAll(term, true);
        if (node < atomCount) {
            common.add(node);
        }
        relabel(node, Arrays.copyOf(common.elements(), IntLists.sortDistinct(common.elements(), 0, common.size())));
    }

    /** Drops the atoms that a term's label lacks. It searches the operands' labels or stamps them, whichever is less work. */
    private void shrinkLabel(int node, Term term, long entries) {
        int[] label = labels[node];
        long searching = (long) SEARCH_COST * label.length * term.arity();
        boolean searches = searching < entries;
        work += Math.min(entries, searching);
        if (!searches) {
            stampAll(term, false);
        }
        for (int atom : label) {
            if (atom == node || (searches ? isInLabel(term, atom) : stamps[atom] == stamp)) {
                common.add(atom);
            }
        }
        if (common.size() < label.length) {
            relabel(node, common.toIntArray());
        }
    }

    private void relabel(int node, int[] label) {
        labels[node] = label;
        if (!isChanged[node]) {
            isChanged[node] = true;
            changed.enqueue(node);
        }
    }

    /** Stamps the atoms of a term's label, and may add each to {@link #common}. */
    private void stampAll(Term term, boolean collects) {
        stamp++;
        for (int operand : term.operands()) {
            for (int atom : labels[operand]) {
                if (collects && stamps[atom] != stamp) {
                    common.add(atom);
                }
                stamps[atom] = stamp;
            }
        }
    }

    private boolean isInLabel(Term term, int atom) {
        for (int operand : term.operands()) {
            if (Arrays.binarySearch(labels[operand], atom) >= 0) {
                return true;
            }
        }
        return false;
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
