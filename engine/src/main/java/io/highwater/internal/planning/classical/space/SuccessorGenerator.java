package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.BuiltOnce;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the applicable operators with a decision tree over their preconditions, in one int array. A node is
 *
 * <pre>
 * leafCount   (operator, 2n, n remaining pairs of variable and fact)...
 * switchCount (variable, first fact, span, span child nodes or 0)...
 * </pre>
 */
final class SuccessorGenerator {

    /**
     * A thread builds the {@link MoveCounter} once it has listed LISTINGS_PER_COUNTER x operators +
     * LISTED_FOR_ANY_COUNTER operators, which takes about as long as building it.
     */
    private static final int LISTINGS_PER_COUNTER = 24;

    private static final int LISTED_FOR_ANY_COUNTER = 2_000_000;

    private final int[] tree;
    private final int operatorCount;
    private final BuiltOnce<MoveCounter> counter = new BuiltOnce<>();

    SuccessorGenerator(SasTask task) {
        operatorCount = task.operators().count();
        tree = new DecisionTreeBuilder(task).build();
    }

    /** Whether a range of pairs of a variable and a fact holds. */
    static boolean allHold(int[] code, int from, int to, int[] facts) {
        int at = from;
        while (at < to && facts[code[at]] == code[at + 1]) {
            at += 2;
        }
        return at == to;
    }

    /** The node that a switch leads to, or 0. */
    static int child(int[] code, int at, int[] facts) {
        int index = facts[code[at]] - code[at + 1];
        return index >= 0 && index < code[at + 2] ? code[at + 3 + index] : 0;
    }

    /** The first caller builds the counter. Others get null meanwhile, and for good if it would not help. */
    private @Nullable MoveCounter counter() {
        if (counter.tryClaim()) {
            try {
                counter.set(MoveCounter.of(tree));
            } catch (OutOfMemoryError e) {
                // Listing the operators counts them too.
            }
        }
        return counter.get();
    }

    /** One thread's scratch space: a two-level bitmap that yields operators in ascending order without sorting. */
    final class Lookup {
        private final long[] found = new long[(operatorCount >> 6) + 1];
        private final long[] foundWords = new long[(operatorCount >> 12) + 1];

        private MoveCounter.@Nullable Count count;
        private long listed;

        /** Returns the number of applicable operators. If that is 0 or 1, the list then holds them. */
        int count(int[] facts, IntArrayList operators) {
            int counted = count == null ? 0 : count.of(facts);
            if (counted > 1) {
                return counted;
            }
            applicable(facts, operators);
            listed += operators.size();
            if (count == null && listed > (long) LISTINGS_PER_COUNTER * operatorCount + LISTED_FOR_ANY_COUNTER) {
                MoveCounter shared = counter();
                count = shared == null ? null : shared.new Count();
            }
            return operators.size();
        }

        /** Replaces the list's content with the operators applicable in a state, in ascending order. */
        void applicable(int[] facts, IntArrayList operators) {
            visit(0, facts);
            operators.clear();
            for (int i = 0; i < foundWords.length; i++) {
                for (long words = foundWords[i]; words != 0; words &= words - 1) {
                    int word = i << 6 | Long.numberOfTrailingZeros(words);
                    for (long bits = found[word]; bits != 0; bits &= bits - 1) {
                        operators.add(word << 6 | Long.numberOfTrailingZeros(bits));
                    }
                    found[word] = 0;
                }
                foundWords[i] = 0;
            }
        }

        private void visit(int node, int[] facts) {
            int[] code = tree;
            int at = node;
            for (int leaves = code[at++]; leaves > 0; leaves--) {
                int operator = code[at];
                int end = at + 2 + code[at + 1];
                if (allHold(code, at + 2, end, facts)) {
                    found[operator >> 6] |= 1L << operator;
                    foundWords[operator >> 12] |= 1L << (operator >> 6);
                }
                at = end;
            }
            for (int switches = code[at++]; switches > 0; switches--) {
                int child = child(code, at, facts);
                if (child != 0) {
                    visit(child, facts);
                }
                at += 3 + code[at + 2];
            }
        }
    }
}
