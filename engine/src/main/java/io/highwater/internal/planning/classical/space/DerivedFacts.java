package io.highwater.internal.planning.classical.space;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What the axioms derive in one state after another. It looks only at the rules whose conditions have changed: each rule counts
 * its unmet conditions, and each variable its rules that have none. In a recursive component such a count may rest on a cycle, so there
 * all that has lost a rule is deleted and then derived again, after Gupta, Mumick and Subrahmanian. One thread uses an instance.
 */
final class DerivedFacts {
    private static final int NONE = -1;

    /** The set of the indexes that are derived. */
    final long[] derived;

    private final Axioms axioms;
    private final int[] unmet;
    private final int[] supports;

    /** For each input, the fact that has been counted, or NONE. */
    private final int[] counted;

    /** A <em>suspect</em> is derived and has lost a rule, or is not and has gained one. Each component has a linked list of them. */
    private final boolean[] isSuspect;

    private final int[] firstSuspect;
    private final int[] nextSuspect;

    /** The set of the components that have suspects. */
    private final long[] unsettled;

    /** The suspects of the component at hand that may be derived once the deleting is done. */
    private final IntArrayList candidates = new IntArrayList();

    DerivedFacts(Axioms axioms) {
        this.axioms = axioms;
        derived = new long[axioms.words()];
        unsettled = new long[derived.length];
        unmet = axioms.initiallyUnmet.clone();
        supports = new int[axioms.variables.length];
        isSuspect = new boolean[supports.length];
        firstSuspect = new int[supports.length];
        nextSuspect = new int[supports.length];
        Arrays.fill(firstSuspect, NONE);
        counted = new int[axioms.inputs.length];
        Arrays.fill(counted, NONE);
        for (int rule = 0; rule < unmet.length; rule++) {
            if (unmet[rule] == 0) {
                supports[axioms.heads[rule]]++;
                suspect(axioms.heads[rule]);
            }
        }
    }

    /** Moves to a state, of whose facts it reads only the primary ones. */
    void moveTo(int[] facts) {
        int[] inputs = axioms.inputs;
        for (int i = 0; i < inputs.length; i++) {
            int fact = facts[inputs[i]];
            if (fact != counted[i]) {
                if (counted[i] != NONE) {
                    lose(counted[i]);
                }
                gain(fact);
                counted[i] = fact;
            }
        }
        for (int word = 0; word < unsettled.length; word++) {
            while (unsettled[word] != 0) {
                int component = word << 6 | Long.numberOfTrailingZeros(unsettled[word]);
                settle(component);
                unsettled[word] &= ~(1L << component);
            }
        }
    }

    /** The fact that the variable with this index has. */
    int fact(int index) {
        return isDerived(index) ? axioms.derivedFacts[index] : axioms.defaults[index];
    }

    private void settle(int component) {
        boolean isRecursive = axioms.isRecursive[component];
        for (int index = takeSuspect(component); index != NONE; index = takeSuspect(component)) {
            if (isDerived(index) && (isRecursive || supports[index] == 0)) {
                change(index, axioms.derivedFacts[index], axioms.defaults[index]);
            }
            candidates.add(index);
        }
        while (!candidates.isEmpty()) {
            for (int index = candidates.popInt(); index != NONE; index = takeSuspect(component)) {
                if (!isDerived(index) && supports[index] > 0) {
                    change(index, axioms.defaults[index], axioms.derivedFacts[index]);
                }
            }
        }
    }

    private boolean isDerived(int index) {
        return (derived[index >> 6] & 1L << index) != 0;
    }

    private void change(int index, int lost, int gained) {
        derived[index >> 6] ^= 1L << index;
        lose(lost);
        gain(gained);
    }

    private void lose(int fact) {
        int[] rules = axioms.rulesOfFact.items();
        for (int i = axioms.rulesOfFact.start(fact), end = axioms.rulesOfFact.end(fact); i < end; i++) {
            if (unmet[rules[i]]++ == 0) {
                int head = axioms.heads[rules[i]];
                supports[head]--;
                if (isDerived(head)) {
                    suspect(head);
                }
            }
        }
    }

    private void gain(int fact) {
        int[] rules = axioms.rulesOfFact.items();
        for (int i = axioms.rulesOfFact.start(fact), end = axioms.rulesOfFact.end(fact); i < end; i++) {
            if (--unmet[rules[i]] == 0) {
                int head = axioms.heads[rules[i]];
                supports[head]++;
                if (!isDerived(head)) {
                    suspect(head);
                }
            }
        }
    }

    private void suspect(int index) {
        if (!isSuspect[index]) {
            int component = axioms.components[index];
            isSuspect[index] = true;
            nextSuspect[index] = firstSuspect[component];
            firstSuspect[component] = index;
            unsettled[component >> 6] |= 1L << component;
        }
    }

    private int takeSuspect(int component) {
        int index = firstSuspect[component];
        if (index != NONE) {
            isSuspect[index] = false;
            firstSuspect[component] = nextSuspect[index];
        }
        return index;
    }
}
