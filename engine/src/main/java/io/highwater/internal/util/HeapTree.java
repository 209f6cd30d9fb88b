package io.highwater.internal.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A small search tree on the heap. Its nodes are numbered from 0, which is the root. One thread uses an instance. */
public final class HeapTree implements ParentLinks {
    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList operators = new IntArrayList();

    /** Gives a node another parent, and the operator that leads from there. */
    public void relink(int node, int parent, int operator) {
        parents.set(node, parent);
        operators.set(node, operator);
    }

    /** Makes a node, and returns it. */
    public int add(int parent, int operator) {
        parents.add(parent);
        operators.add(operator);
        return parents.size() - 1;
    }

    @Override
    public boolean isRoot(int node) {
        return node == 0;
    }

    @Override
    public int parent(int node) {
        return parents.getInt(node);
    }

    @Override
    public void addStepTo(int node, IntArrayList way) {
        way.add(operators.getInt(node));
    }
}
