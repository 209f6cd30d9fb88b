package io.highwater.internal.search.eager;

import java.util.ArrayList;
import java.util.List;

/** One worker's batches. Under SGE it may begin a new one while others are still evaluating its last. */
public final class BatchPool {
    private final List<Batch> batches = new ArrayList<>();

    /** Begins an unused batch for a state, and makes one only if all are in use. */
    public Batch begin(int state) {
        for (int i = 0; ; i++) {
            if (i == batches.size()) {
                batches.add(new Batch());
            }
            if (batches.get(i).tryBegin(state)) {
                return batches.get(i);
            }
        }
    }
}
