package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds buckets by priority, and the lowest listed one from a priority up: a trie of five 64-way levels with a bitmap
 * in each node. Every operation takes a bounded number of steps, however large or sparse the priorities are.
 *
 * <p>One thread at a time creates, lists and unlists; any number search. A child is written before the release write
 * of the bitmap that shows it, and is never removed.
 */
final class BucketIndex {
    private static final int LEVEL_BITS = 6;
    private static final int FAN_OUT = 1 << LEVEL_BITS;
    private static final int ROOT_SHIFT = 4 * LEVEL_BITS;

    static final int MAX_PRIORITY = (1 << (ROOT_SHIFT + LEVEL_BITS)) - 1;

    private static final class Node {
        private static final Node[] NO_NODES = {};
        private static final Bucket[] NO_BUCKETS = {};

        final AtomicLong listed = new AtomicLong();
        final Node[] children;
        final Bucket[] buckets;

        Node(int shift) {
            children = shift == 0 ? NO_NODES : new Node[FAN_OUT];
            buckets = shift == 0 ? new Bucket[FAN_OUT] : NO_BUCKETS;
        }
    }

    private final ChunkStore store;
    private final Node root = new Node(ROOT_SHIFT);

    /** The leaf that was used last, and the priorities' common high bits in it. */
    private Node leaf = root;

    private int leafPrefix = -1;

    BucketIndex(ChunkStore store) {
        this.store = store;
    }

    /** Returns the bucket of a priority, creating it unlisted if need be. */
    Bucket bucket(int priority) {
        if (priority >>> LEVEL_BITS != leafPrefix) {
            Node node = root;
            for (int shift = ROOT_SHIFT; shift > 0; shift -= LEVEL_BITS) {
                int digit = digit(priority, shift);
                if (node.children[digit] == null) {
                    node.children[digit] = new Node(shift - LEVEL_BITS);
                }
                node = node.children[digit];
            }
            leaf = node;
            leafPrefix = priority >>> LEVEL_BITS;
        }
        int digit = digit(priority, 0);
        if (leaf.buckets[digit] == null) {
            leaf.buckets[digit] = new Bucket(priority, store);
        }
        return leaf.buckets[digit];
    }

    void setListed(Bucket bucket, boolean listed) {
        bucket.listed = listed;
        update(root, ROOT_SHIFT, bucket);
    }

    /** Returns whether anything below the node is listed. */
    private static boolean update(Node node, int shift, Bucket bucket) {
        int digit = digit(bucket.priority, shift);
        boolean listed = shift == 0 ? bucket.listed : update(node.children[digit], shift - LEVEL_BITS, bucket);
        long before = node.listed.getPlain();
        long after = listed ? before | 1L << digit : before & ~(1L << digit);
        if (after != before) {
            node.listed.setRelease(after);
        }
        return after != 0;
    }

    /** The listed bucket that follows this one, if any. */
    @Nullable
    Bucket above(Bucket bucket) {
        return bucket.priority == MAX_PRIORITY ? null : ceiling(root, ROOT_SHIFT, bucket.priority + 1);
    }

    private static @Nullable Bucket ceiling(Node node, int shift, int priority) {
        int first = digit(priority, shift);
        for (long bits = node.listed.getAcquire() & -1L << first; bits != 0; bits &= bits - 1) {
            int digit = Long.numberOfTrailingZeros(bits);
            Bucket found = shift == 0
                    ? node.buckets[digit]
                    : ceiling(node.children[digit], shift - LEVEL_BITS, digit == first ? priority : 0);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static int digit(int priority, int shift) {
        return priority >>> shift & (FAN_OUT - 1);
    }
}
