package io.highwater.internal.planning.pddl.task;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Reads terms under a binding. */
public final class Terms {
    /** What a binding holds for a variable without a value. */
    public static final int UNBOUND = -1;

    private Terms() {}

    /** The slot of a term that is a variable. */
    public static int slotOf(int term) {
        return ~term;
    }

    public static int[] of(List<Variable> variables) {
        int[] terms = new int[variables.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = variables.get(i).term();
        }
        return terms;
    }

    /** The slots of the variables among the terms. */
    public static BitSet slots(int[] terms) {
        BitSet slots = new BitSet();
        for (int term : terms) {
            if (term < 0) {
                slots.set(slotOf(term));
            }
        }
        return slots;
    }

    public static int[] emptyBinding(List<Variable> variables) {
        int[] binding = new int[variables.size()];
        Arrays.fill(binding, UNBOUND);
        return binding;
    }

    public static boolean areBound(int[] terms, int[] binding) {
        for (int term : terms) {
            if (value(term, binding) == UNBOUND) {
                return false;
            }
        }
        return true;
    }

    public static int value(int term, int[] binding) {
        return term >= 0 ? term : binding[slotOf(term)];
    }
}
