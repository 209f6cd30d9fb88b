package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.BitSet;

/**
 * Estimates how many bindings a join has, without running it: the product of the domains' sizes and of the static atoms'
 * <em>selectivities</em>. That is the share of an atom's bindings for which it holds. Any fluent atom is taken to be
 * reachable, and the static atoms to be independent.
 */
public final class JoinSizes {
    private JoinSizes() {}

    /** The operators that grounding the task would give. */
    public static double operators(SchemaTask task) {
        double sum = 0;
        for (Schema schema : task.schemas()) {
            sum += instances(task, schema, Variable.slots(schema.parameters()));
        }
        return sum;
    }

    /** The same, if those that differ only in parameters that no effect uses count as one. */
    public static double distinctOperators(SchemaTask task) {
        double sum = 0;
        for (Schema schema : task.schemas()) {
            double all = instances(task, schema, Variable.slots(schema.parameters()));
            sum += Math.min(all, instances(task, schema, schema.effectSlots()));
        }
        return sum;
    }

    /** The bindings of some parameters that satisfy the preconditions which mention no others. */
    private static double instances(SchemaTask task, Schema schema, BitSet slots) {
        double instances = bindings(schema, slots);
        for (Condition part : schema.preconditionWithin(slots).conjuncts()) {
            if (part instanceof Literal atom && atom.positive()) {
                instances *= selectivity(task, schema, atom);
            } else if (part instanceof Equality equality && equality.positive()) {
                instances /= Math.sqrt(bindings(schema, equality.slots()));
            }
        }
        return instances;
    }

    /** The ways to give the parameters in these slots objects of their domains. */
    public static double bindings(Schema schema, BitSet slots) {
        double product = 1;
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            product = Math.min(
                    1e150, product * schema.parameters().get(slot).type().size());
        }
        return product;
    }

    public static double selectivity(SchemaTask task, Schema schema, Literal atom) {
        if (task.isFluent(atom)) {
            return 1;
        }
        Relation relation = task.initial(atom.predicate().id());
        AtomPattern pattern = new AtomPattern(atom, schema.parameters());
        int[] binding = new int[schema.parameters().size()];
        int matching = 0;
        for (int row = 0; row < relation.size(); row++) {
            matching += pattern.match(relation, row, binding) ? 1 : 0;
        }
        return matching / bindings(schema, atom.slots());
    }
}
