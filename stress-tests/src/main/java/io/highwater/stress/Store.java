package io.highwater.stress;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.StateArena;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** A {@link Closed} of one shard for two threads, with states that are named by small numbers. */
final class Store {
    private static final int WORDS = 8;
    private static final int RECORD_BYTES = 13 + WORDS * Long.BYTES;

    final NativeMemory memory = new NativeMemory(Long.MAX_VALUE);
    final StateArena arena;
    private final Closed closed;

    /** Recycled memory holds the states of earlier trials. With a salt, those cannot pass for this trial's. */
    private final long salt = ThreadLocalRandom.current().nextLong();

    Store(int slots, int recordsPerSegment) {
        arena = new StateArena(memory, WORDS, recordsPerSegment * RECORD_BYTES);
        closed = new Closed(memory, arena, 2, 1, slots);
    }

    /** Returns the state's id if this call stored it, and otherwise the complement. */
    int insert(int thread, int name) {
        return insert(thread, name, HashCommon.mix(salt + name));
    }

    int insert(int thread, int name, long hash) {
        int[] id = new int[1];
        closed.inserter(thread).insertAll(state(name), WORDS, new long[] {hash}, 1, id);
        return id[0];
    }

    /** Whether the record behind a result of {@link #insert} is complete, and has no h or parent yet. */
    boolean holds(int result, int name) {
        int id = idOf(result);
        long[] words = new long[WORDS];
        arena.read(id, words, 0);
        return Arrays.equals(words, state(name)) && arena.h(id) == StateArena.UNKNOWN && !arena.isOpened(id);
    }

    static int idOf(int result) {
        return result < 0 ? ~result : result;
    }

    /** States differ in their last word alone. */
    private long[] state(int name) {
        long[] words = new long[WORDS];
        Arrays.fill(words, salt);
        words[WORDS - 1] += name;
        return words;
    }

    /** Returns whether all memory is back. */
    boolean close() {
        closed.close();
        arena.close();
        return memory.allocatedBytes() == 0;
    }
}
