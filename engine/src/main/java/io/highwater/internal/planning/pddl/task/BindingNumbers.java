package io.highwater.internal.planning.pddl.task;

import java.util.List;

/**
 * A perfect hash of the bindings of a few variables, so that an array can take the place of a hash table. A binding is
 * read as a mixed-radix number, with a digit for each variable that runs from the first object of its type to the last.
 */
public final class BindingNumbers {
    private final int[] slots;
    private final int[] strides;
    private final int origin;
    private final int count;

    /** Numbers the bindings of the variables among the terms; {@code variables} has those of the schema by slot. */
    public BindingNumbers(int[] terms, List<Variable> variables) {
        List<Variable> own = Variable.select(variables, Terms.slots(terms));
        slots = new int[own.size()];
        strides = new int[own.size()];
        long product = 1;
        int first = 0;
        for (int i = 0; i < slots.length; i++) {
            Type type = own.get(i).type();
            slots[i] = own.get(i).slot();
            strides[i] = (int) product;
            if (type.size() > 0) {
                first += type.object(0) * strides[i];
                product = Math.min(Integer.MAX_VALUE, product * (type.object(type.size() - 1) - type.object(0) + 1));
            }
        }
        origin = first;
        count = (int) product;
    }

    /** One more than the highest number. The largest int means that there are too many bindings to number. */
    public int count() {
        return count;
    }

    /** The number of a binding in which each variable has an object of its type. */
    public int of(int[] binding) {
        int number = -origin;
        for (int i = 0; i < slots.length; i++) {
            number += binding[slots[i]] * strides[i];
        }
        return number;
    }
}
