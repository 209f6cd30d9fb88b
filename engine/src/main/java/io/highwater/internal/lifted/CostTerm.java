package io.highwater.internal.lifted;

/** A function applied to terms. An action whose cost term has no value cannot be applied. */
@SuppressWarnings("ArrayRecordComponent") // Terms are read in the innermost loops, and never changed.
public record CostTerm(CostFunction function, int[] terms) {
    /** The value under the binding, or -1 if there is none. */
    public int value(int[] binding) {
        int row = function.arguments().find(terms, binding);
        return row < 0 ? -1 : function.values().getInt(row);
    }
}
