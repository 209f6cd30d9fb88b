package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.BindingNumbers;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of a rule: an atom that it adds. Millions of instances add the same few atoms, so a head that yields many
 * duplicates gets a bit set over the bindings of its variables, which is cheaper to test than the relation's hash
 * table.
 */
final class Head {
    private static final int REPEATS_BEFORE_BITS = 2048;
    private static final int MOST_BITS = 1 << 23;

    final Relation relation;

    private final int[] terms;
    private final List<Variable> variables;
    private int repeats;

    /** Null until there are bits. */
    private @Nullable BindingNumbers numbers;

    private long[] added = {};

    /** {@code variables} has those of the rule's schema by slot. */
    Head(Query.Pattern pattern, List<Variable> variables) {
        relation = pattern.relation();
        terms = pattern.terms();
        this.variables = variables;
    }

    /** Adds a tuple that is known to be new. */
    void append(int[] binding) {
        relation.append(terms, binding);
    }

    void add(int[] binding) {
        if (numbers != null) {
            int bit = numbers.of(binding);
            if ((added[bit >> 6] & (1L << bit)) == 0) {
                added[bit >> 6] |= 1L << bit;
                relation.add(terms, binding);
            }
            return;
        }
        int size = relation.size();
        if (relation.add(terms, binding) < size && ++repeats == REPEATS_BEFORE_BITS) {
            BindingNumbers all = new BindingNumbers(terms, variables);
            if (all.count() <= MOST_BITS) {
                numbers = all;
                added = new long[(all.count() >> 6) + 1];
            }
        }
    }
}
