package io.highwater.internal.relaxation;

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

    public List<Term> terms(int node) {
        return nodes.get(node);
    }
}
