package io.highwater.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.highwater.internal.planning.pddl.task.Interner;
import java.util.Arrays;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** The numbering of the lifted search's atoms and operators. */
public final class InternerStress {
    private InternerStress() {}

    /** Both actors number the same tuples, and at once read each back. The trie is tiny, so slots split and chunks are added. */
    @JCStressTest
    @Outcome(id = "true, true, true", expect = ACCEPTABLE, desc = "Both read whole tuples, and got the same numbers.")
    @State
    public static class InternedOnce {
        private static final int TUPLES = 12;

        private final Interner interner = new Interner(1, 3);
        private final int[] ascending = new int[TUPLES];
        private final int[] inSwappedPairs = new int[TUPLES];

        @Actor
        public void first(ZZZ_Result r) {
            r.r1 = internAll(ascending, 0);
        }

        @Actor
        public void second(ZZZ_Result r) {
            r.r2 = internAll(inSwappedPairs, 1);
        }

        private boolean internAll(int[] numbers, int swap) {
            boolean readsBack = true;
            for (int turn = 0; turn < TUPLES; turn++) {
                int head = turn ^ swap;
                int[] rest = {head + 1};
                numbers[head] = interner.number(head, rest, rest);
                readsBack &= Arrays.equals(new int[] {head, head + 1}, interner.tuple(numbers[head]));
            }
            return readsBack;
        }

        @Arbiter
        public void check(ZZZ_Result r) {
            int[] later = new int[TUPLES];
            r.r3 = internAll(later, 0) && Arrays.equals(later, ascending) && Arrays.equals(later, inSwappedPairs);
        }
    }
}
