package io.highwater.internal.planning.classical.space;

/**
 * A packed state, unpacked to one fact for each variable, derived ones included. Loading a state touches only the
 * variables in which it differs from the last, and reports those changes. It starts at the initial state. One thread
 * uses an instance.
 */
public final class StateView {
    private final StateLayout layout;
    private final Axioms axioms;
    private final ThreadLocal<DerivedCache> cache;

    /** The set of the {@linkplain Axioms indexes} that are derived. */
    private final long[] derived;

    private final long[] packed;
    private final int[] facts;
    private final int[] lost;
    private final int[] gained;

    StateView(StateLayout layout, Axioms axioms, ThreadLocal<DerivedCache> cache, int[] initialFacts) {
        this.layout = layout;
        this.cache = cache;
        this.axioms = axioms;
        packed = layout.initialState();
        facts = initialFacts;
        lost = new int[facts.length];
        gained = new int[facts.length];
        derived = new long[axioms.words()];
        if (derived.length > 0) {
            derive(0);
        }
    }

    /** Loads the state at an offset, and returns the number of variables that changed. */
    public int load(long[] states, int offset) {
        int changes = 0;
        for (int w = 0; w < packed.length; w++) {
            long word = states[offset + w];
            long difference = word ^ packed[w];
            packed[w] = word;
            while (difference != 0) {
                int variable = layout.variableAt(w, Long.numberOfTrailingZeros(difference));
                difference &= ~layout.maskOf(variable);
                lost[changes] = facts[variable];
                facts[variable] = layout.factIn(word, variable);
                gained[changes++] = facts[variable];
            }
        }
        return changes == 0 || derived.length == 0 ? changes : derive(changes);
    }

    private int derive(int primaryChanges) {
        long[] now = cache.get().of(packed, facts);
        int changes = primaryChanges;
        for (int word = 0; word < now.length; word++) {
            for (long bits = now[word] ^ derived[word]; bits != 0; bits &= bits - 1) {
                int index = word << 6 | Long.numberOfTrailingZeros(bits);
                int variable = axioms.variables[index];
                lost[changes] = facts[variable];
                facts[variable] = (now[word] & 1L << index) == 0 ? axioms.defaults[index] : axioms.derivedFacts[index];
                gained[changes++] = facts[variable];
            }
            derived[word] = now[word];
        }
        return changes;
    }

    /** The fact of each variable. The array is live: do not change it. */
    public int[] facts() {
        return facts;
    }

    /** The fact that one of the last load's changes removed. */
    public int lost(int change) {
        return lost[change];
    }

    public int gained(int change) {
        return gained[change];
    }
}
