package io.highwater.internal.search.eager;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.eager.expansion.Edges;
import io.highwater.internal.search.eager.rules.Situation;
import org.jspecify.annotations.Nullable;

/**
 * The batches that OBAT holds back, in a linked list: lowest parent h first, then oldest. A parent had a lower h than
 * all deferred ones when it was selected, so its batch is inserted near the front. Guarded by the frontier's lock; it
 * allocates nothing.
 */
final class Deferred extends CacheLinePadding {
    static final class Entry {
        Edges edges = new Edges();
        int parent;
        private int parentH;
        private @Nullable Entry next;
    }

    private @Nullable Entry top;

    /** The removed entries, as a stack. */
    private @Nullable Entry spare;

    /** Moves the batch's edges into an unused entry, and adds that. */
    void add(Batch batch, Entry entry) {
        entry.edges = batch.exchangeEdges(entry.edges);
        entry.parent = batch.parent();
        entry.parentH = batch.parentH();
        Entry before = null;
        Entry after = top;
        while (after != null && after.parentH <= entry.parentH) {
            before = after;
            after = after.next;
        }
        entry.next = after;
        if (before == null) {
            top = entry;
        } else {
            before.next = entry;
        }
    }

    int topH() {
        return top == null ? Situation.INFINITE : top.parentH;
    }

    Entry top() {
        return requireNonNull(top);
    }

    void removeTop() {
        Entry entry = top();
        top = entry.next;
        entry.next = spare;
        spare = entry;
    }

    /** Returns an unused entry, if there is one. */
    @Nullable
    Entry takeSpare() {
        Entry entry = spare;
        if (entry != null) {
            spare = entry.next;
        }
        return entry;
    }
}
