package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects that may stand in each column of each predicate, and for each parameter. It is reachability with
 * deletes ignored and each column taken alone, so it takes time linear in the number of objects.
 */
final class Domains {
    private final BitSet[][] columns;
    /** The predicates that may have an atom. */
    private final BitSet inhabited = new BitSet();

    private final IdentityHashMap<Type, BitSet> members = new IdentityHashMap<>();
    /** Equal domains are one object, so that they compare fast. */
    private final Map<BitSet, Type> types = new HashMap<>();

    Domains(List<Action> actions, Relation[] initial) {
        columns = new BitSet[initial.length][];
        for (int predicate = 0; predicate < initial.length; predicate++) {
            Relation relation = initial[predicate];
            inhabited.set(predicate, relation.size() > 0);
            columns[predicate] = new BitSet[relation.arity()];
            for (int column = 0; column < relation.arity(); column++) {
                BitSet objects = new BitSet();
                for (int row = 0; row < relation.size(); row++) {
                    objects.set(relation.get(row, column));
                }
                columns[predicate][column] = objects;
            }
        }
        for (boolean grown = true; grown; ) {
            Interrupts.poll();
            grown = false;
            for (Action action : actions) {
                grown |= addEffects(action);
            }
        }
    }

    /** The action's parameters with their domains as types, or null if it is never applicable. */
    @Nullable
    List<Variable> parametersOf(Action action) {
        BitSet[] domains = domainsOf(action);
        if (domains == null) {
            return null;
        }
        List<Variable> parameters = new ArrayList<>();
        for (Variable parameter : action.parameters()) {
            BitSet domain = domains[parameter.slot()];
            if (!types.containsKey(domain)) {
                types.put(domain, new Type(parameter.type().name(), domain));
            }
            parameters.add(new Variable(parameter.name(), parameter.slot(), Objects.requireNonNull(types.get(domain))));
        }
        return parameters;
    }

    /** The most atoms that the predicate can have. */
    double mostAtoms(int predicate) {
        double product = inhabited.get(predicate) ? 1 : 0;
        for (BitSet column : columns[predicate]) {
            product *= column.cardinality();
        }
        return product;
    }

    private boolean addEffects(Action action) {
        BitSet[] domains = domainsOf(action);
        if (domains == null) {
            return false;
        }
        boolean grown = false;
        for (Effect effect : action.effects()) {
            for (Literal literal : effect.literals()) {
                grown |= literal.positive() && add(literal, domains);
            }
        }
        return grown;
    }

    private boolean add(Literal atom, BitSet[] domains) {
        int predicate = atom.predicate().id();
        boolean grown = !inhabited.get(predicate);
        inhabited.set(predicate);
        for (int column = 0; column < atom.terms().length; column++) {
            BitSet objects = columns[predicate][column];
            int before = objects.cardinality();
            int term = atom.terms()[column];
            if (term >= 0) {
                objects.set(term);
            } else {
                objects.or(domains[Terms.slotOf(term)]);
            }
            grown |= objects.cardinality() > before;
        }
        return grown;
    }

    private BitSet @Nullable [] domainsOf(Action action) {
        BitSet[] domains = new BitSet[action.parameters().size()];
        for (Variable parameter : action.parameters()) {
            domains[parameter.slot()] = (BitSet) membersOf(parameter.type()).clone();
        }
        for (Condition part : action.precondition().conjuncts()) {
            if (part instanceof Literal atom && atom.positive() && !narrow(domains, atom)) {
                return null;
            }
        }
        for (BitSet domain : domains) {
            if (domain.isEmpty()) {
                return null;
            }
        }
        return domains;
    }

    /** Returns false if the atom cannot hold, whatever its variables stand for. */
    private boolean narrow(BitSet[] domains, Literal atom) {
        for (int column = 0; column < atom.terms().length; column++) {
            BitSet objects = columns[atom.predicate().id()][column];
            int term = atom.terms()[column];
            if (term < 0) {
                domains[Terms.slotOf(term)].and(objects);
            } else if (!objects.get(term)) {
                return false;
            }
        }
        return inhabited.get(atom.predicate().id());
    }

    private BitSet membersOf(Type type) {
        BitSet objects = members.get(type);
        if (objects == null) {
            objects = new BitSet();
            for (int i = 0; i < type.size(); i++) {
                objects.set(type.object(i));
            }
            members.put(type, objects);
        }
        return objects;
    }
}
