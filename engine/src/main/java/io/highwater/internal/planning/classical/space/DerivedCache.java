package io.highwater.internal.planning.classical.space;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * One thread's recent results of the axioms, by packed state. A search looks at a state through several views: to
 * generate it, to evaluate it and to expand it. With this cache the axioms run once for them all.
 */
final class DerivedCache {
    /** Enough for the states of a batch and their parents, unless that takes more than {@link #MAX_INTS}. */
    private static final int MAX_ENTRIES = 1024;

    private static final int MAX_INTS = 1 << 21;

    private final Axioms.Evaluation axioms;
    private final int[] derived;
    private final long[][] states;
    private final int[][] results;
    private final int[] scratch;

    private DerivedCache(Axioms axioms, int variableCount) {
        this.axioms = axioms.new Evaluation();
        derived = axioms.derivedVariables();
        int entries = Integer.highestOneBit(Math.max(1, Math.min(MAX_ENTRIES, MAX_INTS / Math.max(1, derived.length))));
        states = new long[entries][];
        results = new int[entries][];
        scratch = new int[variableCount];
    }

    static ThreadLocal<DerivedCache> perThread(Axioms axioms, int variableCount) {
        return ThreadLocal.withInitial(() -> new DerivedCache(axioms, variableCount));
    }

    /**
     * The facts of a state's derived variables, in the order of {@link Axioms#derivedVariables}, valid until the next
     * call. Only the primary ones of {@code facts} are read.
     */
    int[] of(long[] state, int[] facts) {
        long hash = 0;
        for (long word : state) {
            hash = HashCommon.mix(hash + word);
        }
        int entry = (int) hash & (states.length - 1);
        if (!Arrays.equals(states[entry], state)) {
            if (states[entry] == null) {
                results[entry] = new int[derived.length];
                states[entry] = new long[state.length];
            }
            System.arraycopy(state, 0, states[entry], 0, state.length);
            System.arraycopy(facts, 0, scratch, 0, scratch.length);
            axioms.run(scratch);
            for (int i = 0; i < derived.length; i++) {
                results[entry][i] = scratch[derived[i]];
            }
        }
        return results[entry];
    }
}
