package io.highwater.internal.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Numbered lists of ints in two flat arrays. List {@code n} is the items from {@code start(n)} up to {@code end(n)}. */
public final class IntLists {
    private static final int LONGEST_INSERTION_SORT = 16;

    private final int[] starts;
    private final int[] items;

    /** It keeps both arrays. {@code starts} ends with where the last list ends. */
    public IntLists(int[] starts, int[] items) {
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

    /** For each item below a count, the lists that have it. */
    public IntLists inverse(int itemCount) {
        TwoPasses inverse = new TwoPasses(itemCount);
        giveInverseTo(inverse);
        inverse.startSecondPass();
        giveInverseTo(inverse);
        return inverse.build();
    }

    private void giveInverseTo(TwoPasses inverse) {
        for (int list = 0; list < count(); list++) {
            for (int i = start(list); i < end(list); i++) {
                inverse.add(items[i], list);
            }
        }
    }

    /** Collects lists in order. */
    public static final class Builder {
        private final IntArrayList starts;
        private final IntArrayList items;

        public Builder() {
            starts = IntArrayList.of(0);
            items = new IntArrayList();
        }

        /** Starts with a copy of some lists. */
        public Builder(IntLists first) {
            starts = new IntArrayList(first.starts);
            items = new IntArrayList(first.items, 0, starts.topInt());
        }

        public void add(int item) {
            items.add(item);
        }

        public void endList() {
            starts.add(items.size());
        }

        public IntLists build() {
            return new IntLists(starts.toIntArray(), items.toIntArray());
        }
    }

    /** Sorts a range. Most are of a few values, for which the library's sort spends longest on choosing its method. */
    public static void sort(int[] values, int from, int to) {
        if (to - from > LONGEST_INSERTION_SORT) {
            Arrays.sort(values, from, to);
            return;
        }
        for (int i = from + 1; i < to; i++) {
            int value = values[i];
            int at = i;
            for (; at > from && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
    }

    /** Sorts a range, moves its distinct values to the front, and returns where they end. */
    public static int sortDistinct(int[] values, int from, int to) {

        sort(values, from, to);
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
            TwoPasses grouped = new TwoPasses(count);
            giveTo(grouped);
            grouped.startSecondPass();
            giveTo(grouped);
            return grouped.build();
        }

        private void giveTo(TwoPasses grouped) {
            for (int i = 0; i < lists.size(); i++) {
                grouped.add(lists.getInt(i), items.getInt(i));
            }
        }
    }

    /** Like {@link Pairs} in a third of the memory, for a caller that can give the same items twice. */
    public static final class TwoPasses {
        private final int[] starts;
        private int[] items = {};
        private boolean counting = true;

        public TwoPasses(int count) {
            starts = new int[count + 1];
        }

        /** {@code starts[list + 1]} holds the list's size in the first pass, and its next free place in the second. */
        public void add(int list, int item) {
            int place = starts[list + 1]++;
            if (!counting) {
                items[place] = item;
            }
        }

        public void startSecondPass() {
            int total = 0;
            for (int i = 1; i < starts.length; i++) {
                int size = starts[i];
                starts[i] = total;
                total += size;
            }
            items = new int[total];
            counting = false;
        }

        public IntLists build() {
            return new IntLists(starts, items);
        }
    }
}
