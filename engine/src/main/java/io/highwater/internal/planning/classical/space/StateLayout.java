package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Where each primary variable lies in a packed state. Variables are placed widest first, and none spans two words.
 * Derived variables take no bits: they follow from the rest.
 */
public final class StateLayout {
    private final Variables variables;
    private final int[] wordOf;
    private final int[] shiftOf;
    private final long[] maskOf;
    private final int[] variableAtBit;
    private final int words;
    private final long[] initial;

    public StateLayout(SasTask task) {
        variables = task.variables();
        int count = variables.count();
        wordOf = new int[count];
        shiftOf = new int[count];
        maskOf = new long[count];
        words = place();
        variableAtBit = new int[words * Long.SIZE];
        initial = new long[words];
        for (int v = 0; v < count; v++) {
            for (int bit = 0; bit < bits(v); bit++) {
                variableAtBit[wordOf[v] * Long.SIZE + shiftOf[v] + bit] = v;
            }
            initial[wordOf[v]] |= bitsOf(task.initialFacts().getInt(v));
        }
    }

    /** First fit, decreasing. Returns the number of words. */
    private int place() {
        int[] order = new int[variables.count()];
        for (int v = 0; v < order.length; v++) {
            order[v] = v;
        }
        IntArrays.mergeSort(order, (a, b) -> Integer.compare(bits(b), bits(a)));
        IntArrayList used = IntArrayList.of(0);
        int word = 0;
        int previousBits = 0;
        for (int v : order) {
            int bits = bits(v);
            if (bits == 0) {
                break;
            }
            // A word that had no room for the last variable has none for one as wide.
            word = bits == previousBits ? word : 0;
            previousBits = bits;
            while (used.getInt(word) + bits > Long.SIZE) {
                if (++word == used.size()) {
                    used.add(0);
                }
            }
            wordOf[v] = word;
            shiftOf[v] = used.getInt(word);
            maskOf[v] = ((1L << bits) - 1) << shiftOf[v];
            used.set(word, shiftOf[v] + bits);
        }
        return used.size();
    }

    private int bits(int variable) {
        return variables.isDerived(variable)
                ? 0
                : 32 - Integer.numberOfLeadingZeros(variables.domainSize(variable) - 1);
    }

    public int words() {
        return words;
    }

    public long[] initialState() {
        return initial.clone();
    }

    /** Replaces the list's content with the primary facts that a state has and another has not. */
    public void gainedFacts(long[] before, long[] after, IntArrayList facts) {
        facts.clear();
        for (int word = 0; word < words; word++) {
            for (long difference = before[word] ^ after[word]; difference != 0; ) {
                int variable = variableAt(word, Long.numberOfTrailingZeros(difference));
                difference &= ~maskOf[variable];
                facts.add(factIn(after[word], variable));
            }
        }
    }

    /** Puts a variable into a set, or takes it out. A set is a packed state with ones in the bits of its variables. */
    public void setIn(long[] set, int variable, boolean included) {
        int word = wordOf[variable];
        set[word] = included ? set[word] | maskOf[variable] : set[word] & ~maskOf[variable];
    }

    /** Whether a set has a variable. A variable that takes no bits is in no set. */
    public boolean isIn(long[] set, int variable) {
        return (set[wordOf[variable]] & maskOf[variable]) != 0;
    }

    /** Whether a state has a primary fact. */
    public boolean has(long[] state, int fact) {
        int variable = variables.variableOf(fact);
        return factIn(state[wordOf[variable]], variable) == fact;
    }

    /** The set of the variables that have any of these bits. */
    public long[] variablesAt(long[] bits) {
        long[] set = new long[words];
        for (int word = 0; word < words; word++) {
            for (long rest = bits[word]; rest != 0; rest &= ~set[word]) {
                set[word] |= maskOf[variableAt(word, Long.numberOfTrailingZeros(rest))];
            }
        }
        return set;
    }

    public int wordOf(int variable) {
        return wordOf[variable];
    }

    public long maskOf(int variable) {
        return maskOf[variable];
    }

    int variableAt(int word, int bit) {
        return variableAtBit[word * Long.SIZE + bit];
    }

    /** A fact's value, shifted into place. */
    long bitsOf(int fact) {
        int variable = variables.variableOf(fact);
        return (long) variables.valueOf(fact) << shiftOf[variable] & maskOf[variable];
    }

    /** The fact that a variable has in the word that holds it. */
    int factIn(long word, int variable) {
        return variables.fact(variable, (int) ((word & maskOf[variable]) >>> shiftOf[variable]));
    }
}
