package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates conditions with deletes ignored: an atom holds once it is reached, its negation unless it is permanent. */
public final class RelaxedConditions {
    /** Is told what a failed evaluation was waiting for. */
    interface Listener {
        void missing(Relation relation, int[] terms, int[] binding);

        /** Any new row of the relation might help. */
        void missingAny(Relation relation);
    }

    private final Reached reached;
    private final IdentityHashMap<Exists, Join> joins = new IdentityHashMap<>();

    private final IdentityHashMap<Exists, Join> watchableJoins = new IdentityHashMap<>();

    public RelaxedConditions(Reached reached) {
        this.reached = reached;
    }

    /** The join over the bindings that might satisfy a quantifier's body. */
    public Join witnesses(Exists exists) {
        Join join = joins.get(exists);
        if (join == null) {
            join = new Join(new Query(exists.variables(), exists.body(), reached));
            joins.put(exists, join);
        }
        return join;
    }

    /**
     * Like {@link #witnesses}, but a join over static atoms alone, if those link every quantified variable to a term
     * from outside the quantifier. Its answers are then few and never grow, so a listener can wait for single atoms and
     * not for whole relations.
     */
    private Join watchableWitnesses(Exists exists) {
        Join join = watchableJoins.get(exists);
        if (join == null) {
            BitSet own = new BitSet();
            for (Variable variable : exists.variables()) {
                own.set(variable.slot());
            }
            BitSet untied = (BitSet) own.clone();
            List<Condition> ties = new ArrayList<>();
            for (Condition part : exists.body().conjuncts()) {
                if (part instanceof Literal atom
                        && atom.positive()
                        && !reached.isFluent(atom.predicate().id())) {
                    BitSet slots = atom.slots();
                    slots.and(own);
                    if (slots.cardinality() < atom.terms().length) {
                        ties.add(atom);
                        untied.andNot(slots);
                    }
                }
            }
            join = untied.isEmpty()
                    ? new Join(new Query(exists.variables(), new Junction(true, ties), reached))
                    : witnesses(exists);
            watchableJoins.put(exists, join);
        }
        return join;
    }

    public boolean holds(Condition condition, int[] binding) {
        return holds(condition, true, binding, null);
    }

    /** Evaluates the condition, or if not {@code positive} its negation. This overwrites quantified variables. */
    public boolean holds(Condition condition, boolean positive, int[] binding, @Nullable Listener listener) {
        if (condition instanceof Literal literal) {
            if (literal.positive() != positive) {
                return !reached.isPermanent(literal, binding);
            }
            boolean found = reached.relation(literal).find(literal.terms(), binding) >= 0;
            if (!found && listener != null) {
                listener.missing(reached.relation(literal), literal.terms(), binding);
            }
            return found;
        }
        if (condition instanceof Junction junction) {
            boolean all = junction.conjunctive() == positive;
            for (Condition part : junction.parts()) {
                if (holds(part, positive, binding, listener) != all) {
                    return !all;
                }
            }
            return all;
        }
        if (condition instanceof Exists exists) {
            boolean some = exists.positive() == positive;
            Join join = some && listener != null ? watchableWitnesses(exists) : witnesses(exists);
            join.start(binding);
            while (join.next()) {
                if (holds(exists.body(), some, binding, listener) == some) {
                    return some;
                }
            }
            if (some && listener != null) {
                for (Query.Pattern pattern : join.query().patterns) {
                    listener.missingAny(pattern.relation());
                }
            }
            return !some;
        }
        return ((Check) condition).holds(binding) == positive;
    }
}
