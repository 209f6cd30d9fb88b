package io.highwater.internal.search.small;

import java.util.Arrays;

/**
 * A min-heap of longs that are not negative, with four children to a node. The least key that was pushed since the last
 * pop waits outside it, since a search often pops that one next.
 */
final class KeyHeap {
    /** The key of an empty heap. It also fills the places behind the last key, so that every node has four children. */
    static final long NONE = Long.MAX_VALUE;

    private static final int ARITY = 4;

    private long[] keys = filled(new long[64], 0);
    private int size;
    private long outside = NONE;

    void push(long key) {
        long larger = Math.max(key, outside);
        outside = Math.min(key, outside);
        if (larger != NONE) {
            insert(larger);
        }
    }

    private void insert(long key) {
        if (size + ARITY + 1 >= keys.length) {
            keys = filled(Arrays.copyOf(keys, 2 * keys.length), keys.length);
        }
        long[] heap = keys;
        int place = size++;
        for (; place > 0 && heap[(place - 1) / ARITY] > key; place = (place - 1) / ARITY) {
            heap[place] = heap[(place - 1) / ARITY];
        }
        heap[place] = key;
    }

    private static long[] filled(long[] array, int from) {
        Arrays.fill(array, from, array.length, NONE);
        return array;
    }

    /** Removes the least key and returns it, or {@link #NONE}. */
    long pop() {
        long[] heap = keys;
        long top = heap[0];
        long key = outside;
        outside = NONE;
        if (key <= top) {
            return key;
        }
        if (key == NONE) {
            key = heap[--size];
            heap[size] = NONE;
        }
        if (size > 0) {
            sink(heap, key);
        }
        return top;
    }

    /** Puts a key in place of the top. The choice of a child is arithmetic, as a branch could not be predicted. */
    private void sink(long[] heap, long key) {
        int place = 0;
        for (int first = 1; first < size; first = ARITY * place + 1) {
            int left = first + (int) ((heap[first + 1] - heap[first]) >>> 63);
            int right = first + 2 + (int) ((heap[first + 3] - heap[first + 2]) >>> 63);
            int child = left + ((right - left) & (int) ((heap[right] - heap[left]) >> 63));
            if (heap[child] >= key) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = key;
    }
}
