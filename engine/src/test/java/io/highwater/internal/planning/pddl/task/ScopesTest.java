package io.highwater.internal.planning.pddl.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScopesTest {
    /** The conjuncts p(0, 1), q(1, 2) and r(2, 3). */
    private static final List<BitSet> CHAIN = List.of(slots(0, 1), slots(1, 2), slots(2, 3));

    private static BitSet slots(int... members) {
        BitSet slots = new BitSet();
        for (int member : members) {
            slots.set(member);
        }
        return slots;
    }

    @Test
    void theCheapestBucketGoesFirstAndTiesGoToTheLowestSlot() {
        assertEquals(slots(2, 3), Scopes.ofCheapestBucket(slots(1, 2, 3), CHAIN, BitSet::cardinality));
        assertEquals(slots(0, 1, 2), Scopes.ofCheapestBucket(slots(1, 2), CHAIN, BitSet::cardinality));
    }

    @Test
    void aVariableThatNoConjunctMentionsIsItsOwnScope() {
        assertEquals(slots(4), Scopes.ofCheapestBucket(slots(0, 4), CHAIN, BitSet::cardinality));
    }

    @Test
    void aBucketOfInfiniteCostIsNeverChosen() {
        assertNull(Scopes.ofCheapestBucket(slots(0, 1), CHAIN, scope -> Double.POSITIVE_INFINITY));
    }
}
