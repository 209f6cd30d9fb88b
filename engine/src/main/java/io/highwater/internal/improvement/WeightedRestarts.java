package io.highwater.internal.improvement;

import io.highwater.internal.improvement.search.WeightedSearch;
import org.jspecify.annotations.Nullable;

/** Runs a {@link WeightedSearch} on the whole task, and begins a new one whenever its memory is used up. */
final class WeightedRestarts implements Method {
    private final MethodContext context;
    private final long budget;
    private @Nullable WeightedSearch search;
    private int starts;

    /** The budget is in bytes off the heap. */
    WeightedRestarts(MethodContext context, long budget) {
        this.context = context;
        this.budget = budget;
    }

    @Override
    public boolean step() {
        if (search == null) {
            search = new WeightedSearch(context.weighted, context, budget, starts++);
        }
        if (!search.step()) {
            context.shared.proveOptimal();
        }
        return true;
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}
