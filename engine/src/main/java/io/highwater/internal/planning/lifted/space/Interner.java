package io.highwater.internal.planning.lifted.space;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Numbers tuples of ints from 0, as they are first met. It is a hash trie that only grows: a slot goes from empty to a
 * tuple, and from a tuple to a branch that holds it, each by one CAS. Lock-free. The linearisation point of a new tuple
 * is the CAS that stores it, and a thread that loses the race for it leaves a number unused. Checked by {@code
 * InternerTest}.
 */
final class Interner {
    private static final int ROOT_BITS = 12;
    private static final int BRANCH_BITS = 3;
    private static final int CHUNK_BITS = 15;
    private static final int MOST_TUPLES = 1 << 30;

    private static final class Leaf {
        final int[] tuple;
        final int number;

        Leaf(int[] tuple, int number) {
            this.tuple = tuple;
            this.number = number;
        }
    }

    private static final class Branch {
        final AtomicReferenceArray<Object> slots;

        Branch(int bits) {
            slots = new AtomicReferenceArray<>(1 << bits);
        }
    }

    private final Branch root = new Branch(ROOT_BITS);
    private final AtomicInteger count = new AtomicInteger();
    /** The tuples by number. An entry is written plainly, before the CAS that publishes its number. */
    private final AtomicReferenceArray<int[][]> chunks = new AtomicReferenceArray<>(MOST_TUPLES >> CHUNK_BITS);

    /** The number of the tuple that the array starts with. */
    int number(int[] tuple, int length) {
        Leaf own = null;
        Branch branch = root;
        int depth = 0;
        while (true) {
            int place = place(tuple, length, depth);
            Object found = branch.slots.getAcquire(place);
            if (found instanceof Branch next) {
                branch = next;
                depth++;
            } else if (found instanceof Leaf leaf) {
                if (Arrays.equals(leaf.tuple, 0, leaf.tuple.length, tuple, 0, length)) {
                    return leaf.number;
                }
                Branch split = new Branch(BRANCH_BITS);
                split.slots.setPlain(place(leaf.tuple, leaf.tuple.length, depth + 1), leaf);
                branch.slots.compareAndSet(place, leaf, split);
            } else {
                own = own == null ? newLeaf(Arrays.copyOf(tuple, length)) : own;
                if (branch.slots.compareAndSet(place, null, own)) {
                    return own.number;
                }
            }
        }
    }

    /** The tuple with this number. Do not change it. */
    int[] tuple(int number) {
        return chunks.getAcquire(number >> CHUNK_BITS)[number & ((1 << CHUNK_BITS) - 1)];
    }

    private Leaf newLeaf(int[] tuple) {
        int number = count.getAndIncrement();
        if (number >= MOST_TUPLES) {
            throw new OutOfMemoryError("the search has met too many atoms or operators");
        }
        if (chunks.getAcquire(number >> CHUNK_BITS) == null) {
            chunks.compareAndSet(number >> CHUNK_BITS, null, new int[1 << CHUNK_BITS][]);
        }
        chunks.getAcquire(number >> CHUNK_BITS)[number & ((1 << CHUNK_BITS) - 1)] = tuple;
        return new Leaf(tuple, number);
    }

    /** Each depth has a hash of its own, so two tuples always part. */
    private static int place(int[] tuple, int length, int depth) {
        long hash = depth + 1L;
        for (int i = 0; i < length; i++) {
            hash = (hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L + tuple[i] + 1;
        }
        return (int) (HashCommon.murmurHash3(hash) >>> (Long.SIZE - (depth == 0 ? ROOT_BITS : BRANCH_BITS)));
    }
}
