package io.highwater.internal.heuristics.relaxation;

import io.highwater.internal.util.IntLists;
import java.util.List;

/**
 * The equations of h_add and h_max. A node costs the minimum of its terms, or 0 if it is an atom of the state. The
 * first nodes are the {@link RelaxedTask}'s atoms; the rest stand for parts that several achievers have in common.
 *
 * @param nodes each node's terms, sorted
 */
public record Circuit(List<List<Term>> nodes) {
    public static Circuit of(RelaxedTask task) {
        return new Circuit(new Factoring(task).run());
    }

    public int size() {
        return nodes.size();
    }

    public int termCount() {
        int count = 0;
        for (List<Term> terms : nodes) {
            count += terms.size();
        }
        return count;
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

    public List<Term> terms(int node) {
        return nodes.get(node);
    }
}
