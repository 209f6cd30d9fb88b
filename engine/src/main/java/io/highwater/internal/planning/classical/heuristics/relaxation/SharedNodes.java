package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that factoring adds to a circuit, each once. They are numbered after the atoms, in the order of their making. */
final class SharedNodes {
    final List<Term[]> nodes = new ArrayList<>();

    private final int atomCount;
    private final Object2IntOpenCustomHashMap<Term[]> numbers = new Object2IntOpenCustomHashMap<>(new SameTerms());

    SharedNodes(int atomCount) {
        this.atomCount = atomCount;
        numbers.defaultReturnValue(-1);
    }

    private static final class SameTerms implements Hash.Strategy<Term[]> {
        @Override
        public int hashCode(Term[] terms) {
            int hash = 0;
            for (Term term : terms) {
                hash = 31 * hash + term.hashCode();
            }
            return hash;
        }

        @Override
        public boolean equals(Term @Nullable [] a, Term @Nullable [] b) {
            return Arrays.equals(a, b);
        }
    }

    /** The number of the node with these terms, which it sorts and may keep. */
    int of(Term[] terms) {
        Arrays.sort(terms);
        int known = numbers.putIfAbsent(terms, atomCount + nodes.size());
        if (known >= 0) {
            return known;
        }
        nodes.add(terms);
        return atomCount + nodes.size() - 1;
    }

    /**
     * Takes over the nodes that were made for later atoms, and changes those atoms' terms to fit. The result is what one
     * run over all the atoms would have given.
     */
    void absorb(SharedNodes other, List<Term[]> itsAtoms) {
        int[] renumbering = new int[other.nodes.size()];
        for (int node = 0; node < renumbering.length; node++) {
            renumber(other.nodes.get(node), renumbering);
            renumbering[node] = of(other.nodes.get(node));
        }
        for (Term[] terms : itsAtoms) {
            renumber(terms, renumbering);
            Arrays.sort(terms);
        }
    }

    private void renumber(Term[] terms, int[] renumbering) {
        for (int t = 0; t < terms.length; t++) {
            Term term = terms[t];
            if (term.arity() > 0 && term.operands()[term.arity() - 1] >= atomCount) {
                int[] operands = term.operands().clone();
                for (int i = operands.length - 1; i >= 0 && operands[i] >= atomCount; i--) {
                    operands[i] = renumbering[operands[i] - atomCount];
                }
                IntLists.sort(operands, 0, operands.length);
                terms[t] = new Term(term.cost(), operands);
            }
        }
    }
}
