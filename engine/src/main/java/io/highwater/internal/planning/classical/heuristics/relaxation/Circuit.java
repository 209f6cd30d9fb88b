package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.util.Fork;
import io.highwater.internal.util.IntLists;
import java.util.ArrayList;
import java.util.List;

/**
 * The equations of h_add and h_max. A node costs the minimum of its terms, or 0 if it is an atom of the state. The
 * first nodes are the {@link RelaxedTask}'s atoms; the rest stand for parts that several achievers have in common. Immutable.
 */
public final class Circuit {
    private final Term[][] nodes;

    private Circuit(Term[][] nodes) {
        this.nodes = nodes;
    }

    public static Circuit of(RelaxedTask task) {
        return of(task, 1);
    }

    /**
     * Each thread factors one range of atoms; the ranges have about equally many achievers. The circuit is the same for
     * any number of threads.
     */
    public static Circuit of(RelaxedTask task, int threads) {
        List<Fork<Factoring>> others = new ArrayList<>();
        for (int part = 1; part < threads; part++) {
            int from = firstAtomOf(task, part, threads);
            int to = firstAtomOf(task, part + 1, threads);
            others.add(Fork.of(() -> new Factoring(task).run(from, to), true));
        }
        Factoring first = new Factoring(task).run(0, firstAtomOf(task, 1, threads));
        List<Term[]> nodes = first.atoms;
        for (Fork<Factoring> fork : others) {
            first.shared.absorb(fork.get().shared, fork.get().atoms);
            nodes.addAll(fork.get().atoms);
        }
        nodes.addAll(first.shared.nodes);
        return new Circuit(nodes.toArray(new Term[0][]));
    }

    /** Where a range of atoms starts. The one after the last starts at the end, beyond any atoms without achievers. */
    private static int firstAtomOf(RelaxedTask task, int part, int parts) {
        if (part >= parts) {
            return task.atomCount();
        }
        IntLists achievers = task.achievers();
        long before = (long) achievers.start(task.atomCount()) * part / parts;
        int atom = 0;
        while (achievers.start(atom) < before) {
            atom++;
        }
        return atom;
    }

    public int size() {
        return nodes.length;
    }

    public int termCount() {
        int count = 0;
        for (Term[] terms : nodes) {
            count += terms.length;
        }
        return count;
    }

    /** For each node, how many terms have it as an operand. */
    public int[] useCounts() {
        int[] uses = new int[size()];
        for (Term[] terms : nodes) {
            for (Term term : terms) {
                for (int operand : term.operands()) {
                    uses[operand]++;
                }
            }
        }
        return uses;
    }

    /** For each node, the nodes that have it as an operand, each once. */
    public IntLists users() {
        IntLists.Pairs users = new IntLists.Pairs();
        int[] lastUser = new int[size()];
        for (int node = 0; node < size(); node++) {
            for (Term term : terms(node)) {
                for (int operand : term.operands()) {
                    if (lastUser[operand] != node + 1) {
                        lastUser[operand] = node + 1;
                        users.add(operand, node);
                    }
                }
            }
        }
        return users.group(size());
    }

    /** A node's terms, sorted. The array is live: do not change it. */
    public Term[] terms(int node) {
        return nodes[node];
    }
}
