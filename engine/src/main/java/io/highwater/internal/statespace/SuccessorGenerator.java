package io.highwater.internal.statespace;

import io.highwater.internal.task.Task;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the applicable operators with a decision tree over their preconditions, in one int array. A node is
 *
 * <pre>
 * leafCount   (operator, 2n, n remaining pairs of variable and fact)...
 * switchCount (variable, first fact, span, span child nodes or 0)...
 * </pre>
 */
final class SuccessorGenerator {

    private final int[] tree;
    private final int operatorCount;

    SuccessorGenerator(Task task) {
        operatorCount = task.operators().count();
        tree = new DecisionTreeBuilder(task).build();
    }

    /** One thread's scratch space: a two-level bitmap that yields operators in ascending order without sorting. */
    final class Lookup {
        private final long[] found = new long[(operatorCount >> 6) + 1];
        private final long[] foundWords = new long[(operatorCount >> 12) + 1];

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
                at += 2;
                while (at < end && facts[code[at]] == code[at + 1]) {
                    at += 2;
                }
                if (at == end) {
                    found[operator >> 6] |= 1L << operator;
                    foundWords[operator >> 12] |= 1L << (operator >> 6);
                }
                at = end;
            }
            for (int switches = code[at++]; switches > 0; switches--) {
                int index = facts[code[at]] - code[at + 1];
                int span = code[at + 2];
                if (index >= 0 && index < span && code[at + 3 + index] != 0) {
                    visit(code[at + 3 + index], facts);
                }
                at += 3 + span;
            }
        }
    }
}
