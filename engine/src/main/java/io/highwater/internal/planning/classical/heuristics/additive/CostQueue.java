package io.highwater.internal.planning.classical.heuristics.additive;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/** A monotone priority queue of nodes: a stack for each small cost, and a binary heap for the large ones. */
public final class CostQueue {
    public static final int EMPTY = -1;

    private static final int BUCKETS = 1024;

    /** For each cost its newest entry, or 0. An entry is a node and the next entry, side by side. */
    private final int[] newest = new int[BUCKETS];

    private final int[] entries;
    private final LongHeapPriorityQueue heap = new LongHeapPriorityQueue();
    private int used;
    private int highest;
    private int cost;

    /** The capacity bounds the pushes between two calls of {@link #clear}. */
    public CostQueue(int capacity) {
        entries = new int[2 * capacity + 2];
    }

    public void clear() {
        Arrays.fill(newest, Math.min(cost, highest), highest + 1, 0);
        heap.clear();
        used = 0;
        highest = 0;
        cost = 0;
    }

    /** The cost must not be below that of the last node popped. */
    public void push(int node, int nodeCost) {
        if (nodeCost < BUCKETS) {
            used += 2;
            entries[used] = node;
            entries[used + 1] = newest[nodeCost];
            newest[nodeCost] = used;
            highest = Math.max(highest, nodeCost);
        } else {
            heap.enqueue((long) nodeCost << 32 | node);
        }
    }

    /** Removes a cheapest node, or returns {@link #EMPTY}. */
    public int pop() {
        for (; cost <= highest; cost++) {
            int entry = newest[cost];
            if (entry != 0) {
                newest[cost] = entries[entry + 1];
                return entries[entry];
            }
        }
        if (heap.isEmpty()) {
            return EMPTY;
        }
        long entry = heap.dequeueLong();
        cost = (int) (entry >>> 32);
        return (int) entry;
    }

    /** The cost with which the last node popped was pushed. */
    public int cost() {
        return cost;
    }
}
