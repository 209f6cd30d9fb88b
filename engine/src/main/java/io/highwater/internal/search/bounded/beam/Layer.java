package io.highwater.internal.search.bounded.beam;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** The states at one depth of a {@link Beam}, each once, by its cheapest path. An <em>entry</em> is a state's number. */
final class Layer {
    // An entry's longs. Its state and its path data follow.
    private static final int G = 0;
    private static final int PARENT = 1;
    private static final int OPERATOR = 2;
    private static final int STATE = 3;

    private static final int NONE = -1;

    private final int words;
    private final int stride;
    private final LongArrayList records = new LongArrayList();
    private final Long2IntOpenHashMap entryOfHash = new Long2IntOpenHashMap();

    /** Ranks in the high half, as the bits of floats, which sort as the floats do. Entries in the low half. */
    private final LongArrayList order = new LongArrayList();

    private final IntArrayList preferred = new IntArrayList();
    private final IntArrayList preferredStarts = IntArrayList.of(0);

    Layer(int words, int pathDataWords) {
        this.words = words;
        stride = STATE + words + pathDataWords;
        entryOfHash.defaultReturnValue(NONE);
    }

    void clear() {
        records.clear();
        entryOfHash.clear();
        order.clear();
        preferred.clear();
        preferredStarts.size(1);
    }

    int size() {
        return entryOfHash.size();
    }

    void add(long[] state, long hash, long g, int parent, int operator, long[] pathData) {
        int entry = entryOfHash.putIfAbsent(hash, size());
        if (entry == NONE) {
            entry = size() - 1;
            if (size() * stride > records.elements().length) {
                records.ensureCapacity(2 * size() * stride);
            }
            records.size(size() * stride);
        } else if (g >= g(entry)) {
            return;
        }
        long[] all = records.elements();
        all[entry * stride + G] = g;
        all[entry * stride + PARENT] = parent;
        all[entry * stride + OPERATOR] = operator;
        System.arraycopy(state, 0, all, entry * stride + STATE, words);
        writePathData(entry, pathData);
    }

    long g(int entry) {
        return records.getLong(entry * stride + G);
    }

    int parent(int entry) {
        return (int) records.getLong(entry * stride + PARENT);
    }

    int operator(int entry) {
        return (int) records.getLong(entry * stride + OPERATOR);
    }

    void readState(int entry, long[] target, int offset) {
        System.arraycopy(records.elements(), entry * stride + STATE, target, offset, words);
    }

    void readPathData(int entry, long[] pathData) {
        System.arraycopy(records.elements(), entry * stride + STATE + words, pathData, 0, pathData.length);
    }

    void writePathData(int entry, long[] pathData) {
        System.arraycopy(pathData, 0, records.elements(), entry * stride + STATE + words, pathData.length);
    }

    /** Keeps the preferred operators of the first entry that has none. */
    void addPreferred(IntList operators) {
        preferred.addAll(operators);
        preferredStarts.add(preferred.size());
    }

    void readPreferred(int entry, IntArrayList operators) {
        int start = preferredStarts.getInt(entry);
        operators.clear();
        operators.addElements(0, preferred.elements(), start, preferredStarts.getInt(entry + 1) - start);
    }

    /** Gives an entry a rank, which is not negative. One without is never expanded. */
    void rank(int entry, float rank) {
        order.add((long) Float.floatToRawIntBits(rank) << 32 | entry);
    }

    int ranked() {
        return order.size();
    }

    void sort() {
        LongArrays.unstableSort(order.elements(), 0, order.size());
    }

    /** After {@link #sort}, the entry at a place in the order. The best is at 0. */
    int atRank(int place) {
        return (int) order.getLong(place);
    }
}
