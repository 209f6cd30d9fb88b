package io.highwater.internal.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** A tree whose nodes are ints that know their parents, and the one way to trace a path back through it. */
public interface ParentLinks {
    boolean isRoot(int node);

    /** Whether a node has its place in the tree yet. */
    default boolean isLinked(int node) {
        return true;
    }

    /** The parent of a node that is not the root. */
    int parent(int node);

    /** Adds the operators that lead to a node from its parent. */
    void addStepTo(int node, IntArrayList operators);

    /** The nodes from the root to a node, both included. */
    default int[] pathTo(int last) {
        IntArrayList reversed = IntArrayList.of(last);
        while (!isRoot(reversed.topInt())) {
            reversed.add(parent(reversed.topInt()));
        }
        return IntArrays.reverse(reversed.toIntArray());
    }

    /** The operators from the root to a node. */
    default int[] operatorsTo(int last) {
        int[] path = pathTo(last);
        IntArrayList operators = new IntArrayList();
        for (int i = 1; i < path.length; i++) {
            addStepTo(path[i], operators);
        }
        return operators.toIntArray();
    }
}
