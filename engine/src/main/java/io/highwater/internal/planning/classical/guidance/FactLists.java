package io.highwater.internal.planning.classical.guidance;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A linked list of ints for each fact, newest first. Clearing them all takes as long as they have entries. */
final class FactLists {
    /** The entry after a list's last. */
    static final int END = 0;

    private final int[] first;

    /** Triples (fact, item, next entry). An entry is named by where its triple ends. */
    private final IntArrayList entries = new IntArrayList();

    FactLists(int factCount) {
        first = new int[factCount];
    }

    void clear() {
        for (int i = 0; i < entries.size(); i += 3) {
            first[entries.getInt(i)] = END;
        }
        entries.clear();
    }

    void add(int fact, int item) {
        entries.add(fact);
        entries.add(item);
        entries.add(first[fact]);
        first[fact] = entries.size();
    }

    int first(int fact) {
        return first[fact];
    }

    int item(int entry) {
        return entries.getInt(entry - 2);
    }

    int next(int entry) {
        return entries.getInt(entry - 1);
    }
}
