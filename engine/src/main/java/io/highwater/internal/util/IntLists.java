package io.highwater.internal.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Numbered lists of ints in two flat arrays. List {@code n} is the items from {@code start(n)} up to {@code end(n)}. */
public final class IntLists {
    private final int[] starts;
    private final int[] items;

    private IntLists(int[] starts, int[] items) {
        this.starts = starts;
        this.items = items;
    }

    public int count() {
        return starts.length - 1;
    }

    public int start(int list) {
        return starts[list];
    }

    public int end(int list) {
        return starts[list + 1];
    }

    public int size(int list) {
        return end(list) - start(list);
    }

    public int item(int index) {
        return items[index];
    }

    /** The items of all lists, for hot loops. The array is live: do not change it. */
    public int[] items() {
        return items;
    }

    /** Collects lists in order. */
    public static final class Builder {
        private final IntArrayList starts = IntArrayList.of(0);
        private final IntArrayList items = new IntArrayList();

        public void add(int item) {
            items.add(item);
        }

        public void endList() {
            starts.add(items.size());
        }

        /** Ends the list, sorted and without repeats. */
        public void endSet() {
            items.size(sortDistinct(items.elements(), starts.topInt(), items.size()));
            endList();
        }

        public IntLists build() {
            return new IntLists(starts.toIntArray(), items.toIntArray());
        }
    }

    /** Sorts a range, moves its distinct values to the front, and returns where they end. */
    public static int sortDistinct(int[] values, int from, int to) {
        Arrays.sort(values, from, to);
        int end = from;
        for (int i = from; i < to; i++) {
            if (end == from || values[i] != values[end - 1]) {
                values[end++] = values[i];
            }
        }
        return end;
    }

    /** Collects items for lists in any order. Each list keeps the order in which it got its items. */
    public static final class Pairs {
        private final IntArrayList lists = new IntArrayList();
        private final IntArrayList items = new IntArrayList();

        public void add(int list, int item) {
            lists.add(list);
            items.add(item);
        }

        public IntLists group(int count) {
            int[] starts = new int[count + 1];
            for (int i = 0; i < lists.size(); i++) {
                starts[lists.getInt(i) + 1]++;
            }
            for (int list = 0; list < count; list++) {
                starts[list + 1] += starts[list];
            }
            int[] next = starts.clone();
            int[] grouped = new int[items.size()];
            for (int i = 0; i < grouped.length; i++) {
                grouped[next[lists.getInt(i)]++] = items.getInt(i);
            }
            return new IntLists(starts, grouped);
        }
    }
}
