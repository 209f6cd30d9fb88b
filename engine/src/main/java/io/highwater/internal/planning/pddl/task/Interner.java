package io.highwater.internal.planning.pddl.task;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Numbers tuples of non-negative ints from 0, as they are first met. It is a hash trie that only grows: a slot goes from empty to a
 * tuple, and from a tuple to a branch that holds it, each by one CAS. Lock-free. The linearisation point of a new tuple
 * is the CAS that stores it, and a thread that loses the race for it leaves a number unused. Checked by {@code
 * InternerTest} and {@code InternerStress}.
 *
 * <p>A tuple is given as its first element and terms with a binding, so finding a known one allocates nothing.
 */
public final class Interner {
    private static final int ROOT_BITS = 12;
    private static final int BRANCH_BITS = 3;
    private static final int CHUNK_BITS = 15;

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

    private final int rootBits;
    private final int chunkBits;
    private final Branch root;
    private final AtomicInteger count = new AtomicInteger();
    /** The tuples by number. An entry is written plainly, before the CAS that publishes its number. */
    private final AtomicReferenceArray<int[][]> chunks;

    public Interner() {
        this(ROOT_BITS, CHUNK_BITS);
    }

    /** An interner whose root has 2^rootBits slots, with room for 2^chunkBits chunks of as many tuples each. */
    public Interner(int rootBits, int chunkBits) {
        this.rootBits = rootBits;
        this.chunkBits = chunkBits;
        root = new Branch(rootBits);
        chunks = new AtomicReferenceArray<>(1 << chunkBits);
    }

    /** The number of the tuple {@code [head | the values of the terms]}. */
    public int number(int head, int[] terms, int[] binding) {
        Leaf own = null;
        Branch branch = root;
        int depth = 0;
        while (true) {
            int place = place(head, terms, 0, binding, depth);
            Object found = branch.slots.getAcquire(place);
            if (found instanceof Branch next) {
                branch = next;
                depth++;
            } else if (found instanceof Leaf leaf) {
                if (matches(leaf.tuple, head, terms, binding)) {
                    return leaf.number;
                }
                Branch split = new Branch(BRANCH_BITS);
                split.slots.setPlain(place(leaf.tuple[0], leaf.tuple, 1, binding, depth + 1), leaf);
                branch.slots.compareAndSet(place, leaf, split);
            } else {
                own = own == null ? newLeaf(head, terms, binding) : own;
                if (branch.slots.compareAndSet(place, null, own)) {
                    return own.number;
                }
            }
        }
    }

    /** The tuple with this number. Do not change it. */
    public int[] tuple(int number) {
        return chunks.getAcquire(number >> chunkBits)[number & ((1 << chunkBits) - 1)];
    }

    private static boolean matches(int[] tuple, int head, int[] terms, int[] binding) {
        boolean matches = tuple.length == 1 + terms.length && tuple[0] == head;
        for (int i = 0; matches && i < terms.length; i++) {
            matches = tuple[1 + i] == Terms.value(terms[i], binding);
        }
        return matches;
    }

    private Leaf newLeaf(int head, int[] terms, int[] binding) {
        int[] tuple = new int[1 + terms.length];
        tuple[0] = head;
        for (int i = 0; i < terms.length; i++) {
            tuple[1 + i] = Terms.value(terms[i], binding);
        }
        int number = count.getAndIncrement();
        int chunk = number >>> chunkBits;
        if (chunk >= chunks.length()) {
            throw new OutOfMemoryError("the search has met too many atoms or operators");
        }
        if (chunks.getAcquire(chunk) == null) {
            chunks.compareAndSet(chunk, null, new int[1 << chunkBits][]);
        }
        chunks.getAcquire(chunk)[number & ((1 << chunkBits) - 1)] = tuple;
        return new Leaf(tuple, number);
    }

    /**
     * The slot for a head and the terms from an index on. An object is a term for itself, so a stored tuple can serve as the
     * terms. Each depth has a hash of its own, so two tuples always part.
     */
    private int place(int head, int[] terms, int from, int[] binding, int depth) {
        long hash = mix(depth + 1L, head);
        for (int i = from; i < terms.length; i++) {
            hash = mix(hash, Terms.value(terms[i], binding));
        }
        return (int) (HashCommon.murmurHash3(hash) >>> (Long.SIZE - (depth == 0 ? rootBits : BRANCH_BITS)));
    }

    private static long mix(long hash, int element) {
        return (hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L + element + 1;
    }
}
