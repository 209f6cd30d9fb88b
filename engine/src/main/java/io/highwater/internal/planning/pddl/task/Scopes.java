package io.highwater.internal.planning.pddl.task;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The greedy order of variable elimination. A conjunct's <em>scope</em> is the slots of its free variables. A variable's
 * <em>bucket</em> is the conjuncts that mention it, and the bucket's scope is the union of theirs.
 */
public final class Scopes {
    private Scopes() {}

    /**
     * The scope of the bucket to eliminate next: the one of least cost, and among equals that of the lowest slot.
     *
     * @param candidates the slots of the variables that may be eliminated
     * @param conjuncts the scope of each conjunct
     * @return null if no bucket has a finite cost
     */
    public static @Nullable BitSet ofCheapestBucket(
            BitSet candidates, List<BitSet> conjuncts, ToDoubleFunction<BitSet> cost) {
        BitSet best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int slot = candidates.nextSetBit(0); slot >= 0; slot = candidates.nextSetBit(slot + 1)) {
            BitSet scope = new BitSet();
            scope.set(slot);
            for (BitSet conjunct : conjuncts) {
                if (conjunct.get(slot)) {
                    scope.or(conjunct);
                }
            }
            double own = cost.applyAsDouble(scope);
            if (own < least) {
                best = scope;
                least = own;
            }
        }
        return best;
    }

    /** Whether {@code some} is a subset of {@code all}. */
    public static boolean includes(BitSet all, BitSet some) {
        for (int slot = some.nextSetBit(0); slot >= 0; slot = some.nextSetBit(slot + 1)) {
            if (!all.get(slot)) {
                return false;
            }
        }
        return true;
    }
}
