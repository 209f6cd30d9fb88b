package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** Splits a conjunction into <em>components</em>: groups of conjuncts that share no unbound variable with the others. */
final class ConjunctSplitter {
    /** Conjuncts, and the slots of the unbound variables in them. */
    record Component(BitSet slots, List<Condition> goals) {}

    private record Known(int number, BitSet slots) {}

    private final IdentityHashMap<Condition, Known> known = new IdentityHashMap<>();

    /** The components. A conjunct without an unbound variable is one by itself, and so is a variable in no conjunct. */
    List<Component> split(List<Variable> unbound, List<Condition> goals) {
        BitSet open = Variable.slots(unbound);
        BitSet unmentioned = (BitSet) open.clone();
        List<Component> components = new ArrayList<>();
        for (Condition goal : goals) {
            Component merged = new Component((BitSet) slots(goal).clone(), new ArrayList<>());
            merged.slots().and(open);
            unmentioned.andNot(merged.slots());
            for (int i = components.size() - 1; i >= 0 && !merged.slots().isEmpty(); i--) {
                if (components.get(i).slots().intersects(merged.slots())) {
                    Component other = components.remove(i);
                    merged.slots().or(other.slots());
                    merged.goals().addAll(other.goals());
                }
            }
            merged.goals().add(goal);
            // What can be decided at once comes first.
            components.add(merged.slots().isEmpty() ? 0 : components.size(), merged);
        }
        for (int slot = unmentioned.nextSetBit(0); slot >= 0; slot = unmentioned.nextSetBit(slot + 1)) {
            components.add(new Component(new BitSet(), List.of()));
            components.get(components.size() - 1).slots().set(slot);
        }
        return components;
    }

    /** The slots that the condition mentions and does not quantify. The caller must not change them. */
    BitSet slots(Condition condition) {
        return known(condition).slots();
    }

    /** A cache key, made of the conjuncts and of the objects bound to their variables and to the given slots. */
    IntArrayList key(List<Condition> goals, BitSet given, int[] binding) {
        IntArrayList key = IntArrayList.of(goals.size());
        BitSet slots = (BitSet) given.clone();
        for (Condition goal : goals) {
            key.add(known(goal).number());
            slots.or(slots(goal));
        }
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            key.add(slot);
            key.add(binding[slot]);
        }
        return key;
    }

    private Known known(Condition condition) {
        Known entry = known.get(condition);
        if (entry == null) {
            entry = new Known(known.size(), condition.freeSlots());
            known.put(condition, entry);
        }
        return entry;
    }
}
