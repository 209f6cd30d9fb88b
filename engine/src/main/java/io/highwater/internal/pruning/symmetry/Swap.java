package io.highwater.internal.pruning.symmetry;

import it.unimi.dsi.fastutil.ints.Int2IntMap;

/** A verified symmetry that is its own inverse. What the maps lack is its own image. */
record Swap(Int2IntMap facts, Int2IntMap relations) {
    int imageOfOperator(int operator) {
        return relations.getOrDefault(operator, operator);
    }
}
