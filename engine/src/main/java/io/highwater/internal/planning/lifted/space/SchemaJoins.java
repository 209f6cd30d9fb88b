package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Query;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The joins that find one schema's applicable operators. They are planned once, on the initial state, so that every worker
 * finds the same operators for a state. Of the bindings that agree on all that the effects depend on, one is kept.
 */
final class SchemaJoins {
    final int[] binding;

    private final Schema schema;
    private final Tables tables;
    private final Join whole;
    /** A join for each group of atoms that shares no variable with the rest. If one has no answer, the whole has none. */
    private final List<Join> components = new ArrayList<>();

    private final BitSet effectSlots;
    private final int[] effectTerms;
    /** The values of the effects' variables so far. Null if those are all the variables. */
    private final @Nullable Relation seen;

    SchemaJoins(Schema schema, Tables tables, Join.@Nullable Guard guard) {
        this.schema = schema;
        this.tables = tables;
        binding = new int[schema.parameters().size()];
        whole = plan(schema.parameters(), schema.precondition(), guard);
        List<BitSet> groups = connectedSlots(schema.atoms());
        for (int i = 0; i < groups.size() && groups.size() > 1; i++) {
            components.add(plan(
                    Variable.select(schema.parameters(), groups.get(i)),
                    schema.preconditionWithin(groups.get(i)),
                    guard));
        }
        effectSlots = schema.effectSlots();
        effectTerms = Terms.of(Variable.select(schema.parameters(), effectSlots));
        seen = effectTerms.length < binding.length ? new Relation(effectTerms.length) : null;
    }

    private Join plan(List<Variable> variables, Condition condition, Join.@Nullable Guard guard) {
        Join join = new Join(new Query(variables, condition, tables));
        join.fixPlan();
        if (guard != null) {
            join.setGuard(guard);
        }
        return join;
    }

    private static List<BitSet> connectedSlots(List<Literal> atoms) {
        List<BitSet> groups = new ArrayList<>();
        for (Literal atom : atoms) {
            BitSet merged = atom.slots();
            for (int i = groups.size() - 1; i >= 0; i--) {
                if (groups.get(i).intersects(merged)) {
                    merged.or(groups.remove(i));
                }
            }
            if (!merged.isEmpty()) {
                groups.add(merged);
            }
        }
        return groups;
    }

    /** Starts on the loaded state, and returns false if it is clear that no operator applies. */
    boolean start() {
        for (int i = 0; i < components.size(); i++) {
            Join component = components.get(i);
            component.start(binding);
            boolean answered = component.next();
            tables.count(1 + component.takeSteps());
            if (!answered) {
                return false;
            }
        }
        if (seen != null) {
            seen.clear();
        }
        whole.start(binding);
        return true;
    }

    /** Puts the next operator's objects into {@link #binding}, if there is one. */
    boolean next() {
        while (whole.next()) {
            if (seen == null) {
                if (schema.hasCost(binding)) {
                    return true;
                }
            } else {
                whole.skipAlike(effectSlots);
                int before = seen.size();
                if (seen.add(effectTerms, binding) == before && schema.hasCost(binding)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Counts the last steps, so that the next state's count does not depend on this one's. */
    void finish() {
        tables.count(1 + whole.takeSteps());
    }
}
