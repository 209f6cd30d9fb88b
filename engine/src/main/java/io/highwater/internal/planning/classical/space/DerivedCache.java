package io.highwater.internal.planning.classical.space;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * One thread's recent results of the axioms, by packed state. A search looks at a state through several views: to
 * generate it, to evaluate it and to expand it. With this cache the axioms run once for them all.
 */
final class DerivedCache {
    /** Enough for the states of a batch and their parents. */
    private static final int ENTRIES = 1024;

    private final DerivedFacts facts;
    private final long[][] states = new long[ENTRIES][];
    private final long[][] results = new long[ENTRIES][];

    private DerivedCache(Axioms axioms) {
        facts = new DerivedFacts(axioms);
    }

    static ThreadLocal<DerivedCache> perThread(Axioms axioms) {
        return ThreadLocal.withInitial(() -> new DerivedCache(axioms));
    }

    /** The set of the {@linkplain Axioms indexes} that are derived in a state, which is also given unpacked. It is valid until the next call. */
    long[] of(long[] state, int[] unpacked) {
        long hash = 0;
        for (long word : state) {
            hash = HashCommon.mix(hash + word);
        }
        int entry = (int) hash & (ENTRIES - 1);
        if (!Arrays.equals(states[entry], state)) {
            if (states[entry] == null) {
                results[entry] = new long[facts.derived.length];
                states[entry] = new long[state.length];
            }
            facts.moveTo(unpacked);
            System.arraycopy(state, 0, states[entry], 0, state.length);
            System.arraycopy(facts.derived, 0, results[entry], 0, facts.derived.length);
        }
        return results[entry];
    }
}
