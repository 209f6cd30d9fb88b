package io.highwater.internal.planning.classical.pruning.symmetry;

import it.unimi.dsi.fastutil.ints.Int2IntMap;

/** A verified symmetry that is its own inverse. Whatever is missing from its maps is left in place. */
record Swap(Int2IntMap facts, Int2IntMap relations) {
    int imageOfOperator(int operator) {
        return relations.getOrDefault(operator, operator);
    }
}
