package io.highwater.internal.planning.classical.space;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the applicable operators without finding them. It is a {@link SuccessorGenerator}'s tree without the operators'
 * names, so that equal subtrees become one node, which a count visits once. Where an action's parameters are independent, a
 * count then takes the sum of their values, not the product. Immutable. A node is
 *
 * <pre>
 * number   leafCount   (2n, n remaining pairs of variable and fact)...
 * switchCount (variable, first fact, span, span child nodes or 0)...
 * </pre>
 */
final class MoveCounter {
    private final int[] code;
    private final int root;
    private final int nodeCount;

    private MoveCounter(int[] code, int root, int nodeCount) {
        this.code = code;
        this.root = root;
        this.nodeCount = nodeCount;
    }

    /** Returns null if too few subtrees are equal. */
    static @Nullable MoveCounter of(int[] tree) {
        Merger merger = new Merger(tree);
        int root = merger.merge(0);
        return merger.isTooLarge() ? null : new MoveCounter(merger.code.toIntArray(), root, merger.known.size());
    }

    private static final class Merger {
        private final int[] tree;

        /** No node starts at 0. */
        private final IntArrayList code = IntArrayList.of(0);

        private final Map<IntList, Integer> known = new HashMap<>();

        Merger(int[] tree) {
            this.tree = tree;
        }

        boolean isTooLarge() {
            return code.size() > tree.length / 2;
        }

        int merge(int node) {
            IntArrayList body = new IntArrayList();
            int at = node;
            body.add(tree[at]);
            for (int leaves = tree[at++]; leaves > 0; leaves--) {
                body.addElements(body.size(), tree, at + 1, 1 + tree[at + 1]);
                at += 2 + tree[at + 1];
            }
            body.add(tree[at]);
            for (int switches = tree[at++]; switches > 0 && !isTooLarge(); switches--) {
                body.addElements(body.size(), tree, at, 3);
                int end = at + 3 + tree[at + 2];
                for (at += 3; at < end; at++) {
                    body.add(tree[at] == 0 ? 0 : merge(tree[at]));
                }
            }
            Integer equal = known.putIfAbsent(body, code.size());
            if (equal != null) {
                return equal;
            }
            code.add(known.size() - 1);
            code.addAll(body);
            return code.size() - body.size() - 1;
        }
    }

    /** One thread's scratch space. */
    final class Count {
        /** For each node, its count, and the call that found it. */
        private final int[] counts = new int[nodeCount];

        private final long[] calls = new long[nodeCount];
        private long call;

        int of(int[] facts) {
            call++;
            return visit(root, facts);
        }

        private int visit(int node, int[] facts) {
            int number = code[node];
            if (calls[number] == call) {
                return counts[number];
            }
            int count = 0;
            int at = node + 1;
            for (int leaves = code[at++]; leaves > 0; leaves--) {
                int end = at + 1 + code[at];
                count += SuccessorGenerator.allHold(code, at + 1, end, facts) ? 1 : 0;
                at = end;
            }
            for (int switches = code[at++]; switches > 0; switches--) {
                int child = SuccessorGenerator.child(code, at, facts);
                count += child == 0 ? 0 : visit(child, facts);
                at += 3 + code[at + 2];
            }
            calls[number] = call;
            counts[number] = count;
            return count;
        }
    }
}
