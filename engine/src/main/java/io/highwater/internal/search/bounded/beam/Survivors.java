package io.highwater.internal.search.bounded.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes of which none <em>beats</em> another: has its key, dominates it, and costs no more. Of two that beat each other the
 * first stays, so a tie never removes both. One thread at a time uses an instance.
 */
final class Survivors<N extends BeamNode> {
    private static final int FIRST_SLOTS = 16;

    /** A beaten node leaves null. */
    private final List<@Nullable N> nodes = new ArrayList<>();

    /** An open-addressing table of {@code [hash | place in the list + 1]}, in which a key has a slot for each node. */
    private long[] slots = new long[FIRST_SLOTS];

    private int mask = FIRST_SLOTS - 1;

    /** Empties it, with room for so many nodes. */
    void clear(int expected) {
        nodes.clear();
        int capacity = Math.max(FIRST_SLOTS, 4 * Integer.highestOneBit(expected));
        if (capacity > slots.length) {
            slots = new long[capacity];
        } else {
            Arrays.fill(slots, 0, capacity, 0);
        }
        mask = capacity - 1;
    }

    /** Whether one of the nodes beats this one. */
    boolean beat(N node, BeamSpace<N> space) {
        for (int slot = node.hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            N rival = rivalAt(slot, node, space);
            if (rival != null && rival.g <= node.g && space.dominates(rival, node)) {
                return true;
            }
        }
        return false;
    }

    /** Adds a node unless one beats it, and removes those that it beats. */
    void add(N node, BeamSpace<N> space) {
        boolean hasPlace = false;
        int slot = node.hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            N rival = rivalAt(slot, node, space);
            if (rival == null) {
                continue;
            }
            if (!hasPlace && rival.g <= node.g && space.dominates(rival, node)) {
                return;
            }
            if (node.g <= rival.g && space.dominates(node, rival)) {
                nodes.set((int) slots[slot] - 1, hasPlace ? null : node);
                hasPlace = true;
            }
        }
        if (!hasPlace) {
            nodes.add(node);
            slots[slot] = (long) node.hash << Integer.SIZE | nodes.size();
            if (2 * nodes.size() > mask) {
                grow();
            }
        }
    }

    /** The node in a slot, if it has the key of this one. */
    private @Nullable N rivalAt(int slot, N node, BeamSpace<N> space) {
        N other = (int) (slots[slot] >>> Integer.SIZE) == node.hash ? nodes.get((int) slots[slot] - 1) : null;
        return other != null && space.haveSameKey(other, node) ? other : null;
    }

    private void grow() {
        long[] old = slots;
        int used = mask + 1;
        slots = new long[2 * used];
        mask = slots.length - 1;
        for (int i = 0; i < used; i++) {
            if (old[i] != 0) {
                int slot = (int) (old[i] >>> Integer.SIZE) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = old[i];
            }
        }
    }

    /** Adds the nodes to a list, and lets go of them. It must be cleared before its next use. */
    void drainTo(List<N> list) {
        for (int i = 0; i < nodes.size(); i++) {
            N node = nodes.get(i);
            if (node != null) {
                list.add(node);
            }
        }
        nodes.clear();
    }
}
