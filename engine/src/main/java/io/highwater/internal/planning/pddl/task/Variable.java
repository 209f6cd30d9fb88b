package io.highwater.internal.planning.pddl.task;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A parameter or a quantified variable. Its name includes the question mark. */
public record Variable(String name, int slot, Type type) {
    public int term() {
        return ~slot;
    }

    public static BitSet slots(List<Variable> variables) {
        BitSet slots = new BitSet();
        for (Variable variable : variables) {
            slots.set(variable.slot);
        }
        return slots;
    }

    /** Those of the variables whose slots are given. */
    public static List<Variable> select(List<Variable> variables, BitSet slots) {
        List<Variable> selected = new ArrayList<>();
        for (Variable variable : variables) {
            if (slots.get(variable.slot)) {
                selected.add(variable);
            }
        }
        return selected;
    }
}
