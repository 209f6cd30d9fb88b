package io.highwater.internal.ground;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists of ints by key, in two flat arrays. Give every pair to {@link #add} twice: before and after {@link #allocate}. */
final class Buckets {
    private final int[] starts;
    private int @Nullable [] items;

    Buckets(int keys) {
        starts = new int[keys + 2];
    }

    void add(int key, int item) {
        if (items == null) {
            starts[key + 2]++;
        } else {
            items[starts[key + 1]++] = item;
        }
    }

    void allocate() {
        for (int i = 2; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        items = new int[starts[starts.length - 1]];
    }

    /** The items of a key are those from {@code start(key)} up to {@code start(key + 1)}. */
    int start(int key) {
        return starts[key];
    }

    int item(int index) {
        return Objects.requireNonNull(items)[index];
    }
}
