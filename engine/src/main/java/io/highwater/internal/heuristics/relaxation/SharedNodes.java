package io.highwater.internal.heuristics.relaxation;

import io.highwater.internal.util.IntLists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nodes that factoring adds to a circuit, each once. They are numbered after the atoms, in the order of their making. */
final class SharedNodes {
    final List<List<Term>> nodes = new ArrayList<>();

    private final int atomCount;
    private final Map<List<Term>, Integer> numbers = new HashMap<>();

    SharedNodes(int atomCount) {
        this.atomCount = atomCount;
    }

    /** The number of the node with these terms, which it sorts and may keep. */
    int of(List<Term> terms) {
        Collections.sort(terms);
        Integer known = numbers.putIfAbsent(terms, atomCount + nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(terms);
        return atomCount + nodes.size() - 1;
    }

    /**
     * Takes over the nodes that were made for later atoms, and changes those atoms' terms to fit. The result is what one
     * run over all the atoms would have given.
     */
    void absorb(SharedNodes other, List<List<Term>> itsAtoms) {
        int[] renumbering = new int[other.nodes.size()];
        for (int node = 0; node < renumbering.length; node++) {
            renumber(other.nodes.get(node), renumbering);
            renumbering[node] = of(other.nodes.get(node));
        }
        for (List<Term> terms : itsAtoms) {
            renumber(terms, renumbering);
            Collections.sort(terms);
        }
    }

    private void renumber(List<Term> terms, int[] renumbering) {
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            if (term.arity() > 0 && term.operands()[term.arity() - 1] >= atomCount) {
                int[] operands = term.operands().clone();
                for (int i = operands.length - 1; i >= 0 && operands[i] >= atomCount; i--) {
                    operands[i] = renumbering[operands[i] - atomCount];
                }
                IntLists.sort(operands, 0, operands.length);
                terms.set(t, new Term(term.cost(), operands));
            }
        }
    }
}
