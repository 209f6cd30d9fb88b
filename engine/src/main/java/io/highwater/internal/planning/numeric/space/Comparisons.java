package io.highwater.internal.planning.numeric.space;

import io.highwater.internal.planning.classical.space.StateLayout;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** Keeps the comparisons' bits in a state true to its numbers. It is immutable. */
final class Comparisons {
    private final Expression[] margins;
    private final boolean[] strict;

    // Where each one's bit lies.
    private final int[] words;
    private final long[] masks;

    /** For each word of a state, the comparisons that read it and others. */
    private final IntLists readers;

    /** For each word, those that read it alone and are {@linkplain Expression#threshold thresholds}, in ascending order. */
    private final IntLists bounds;

    private final long[] thresholds;

    Comparisons(NumericTask task, StateLayout layout, Fluents fluents, int stateWords) {
        margins = new Expression[task.comparisons().size()];
        strict = new boolean[margins.length];
        words = new int[margins.length];
        masks = new long[margins.length];
        long[] thresholdOf = new long[margins.length];
        IntLists.Pairs reads = new IntLists.Pairs();
        IntArrayList bounding = new IntArrayList();
        for (int index = 0; index < margins.length; index++) {
            Comparison comparison = task.comparisons().get(index);
            margins[index] = new Expression(comparison.margin(), comparison.linear(), fluents, null);
            strict[index] = comparison.strict();
            words[index] = layout.wordOf(comparison.variable());
            masks[index] = layout.maskOf(comparison.variable());
            thresholdOf[index] = margins[index].threshold(strict[index]);
            if (thresholdOf[index] != Words.UNDEFINED) {
                bounding.add(index);
            } else {
                for (int fluent : comparison.margin().fluents()) {
                    reads.add(fluents.wordOf(fluent), index);
                }
            }
        }
        readers = reads.group(stateWords);
        int[] order = bounding.toIntArray();

        IntArrays.mergeSort(order, new IntComparator() {
            @Override
            public int compare(int first, int second) {
                return Long.compare(thresholdOf[first], thresholdOf[second]);
            }
        });
        IntLists.Pairs byWord = new IntLists.Pairs();
        for (int index : order) {
            byWord.add(fluents.wordOf(task.comparisons().get(index).margin().fluents()[0]), index);
        }
        bounds = byWord.group(stateWords);
        thresholds = new long[order.length];
        for (int i = 0; i < thresholds.length; i++) {
            thresholds[i] = thresholdOf[bounds.item(i)];
        }
    }

    Expression margin(int comparison) {
        return margins[comparison];
    }

    void setAll(long[] state, Calculator calculator) {
        for (int index = 0; index < margins.length; index++) {
            set(index, state, calculator);
        }
    }

    /** Sets the bits that may differ since one word has changed from an old value. Returns how many it has looked at. */
    int refresh(int word, long old, long[] state, Calculator calculator) {
        int count = readers.size(word);
        for (int i = readers.start(word), end = i + count; i < end; i++) {
            set(readers.item(i), state, calculator);
        }
        int from = bounds.start(word);
        int to = bounds.end(word);
        if (Words.isWhole(old) && Words.isWhole(state[word])) {
            // Just the thresholds between the two values are crossed.
            long high = Math.max(old, state[word]);
            for (int i = firstAbove(Math.min(old, state[word]), from, to);
                    i < to && thresholds[i] <= high;
                    i++, count++) {
                int index = bounds.item(i);
                set(index, state, (state[word] > old) == margins[index].rises());
            }
            return count + 1;
        }
        for (int i = from; i < to; i++) {
            set(bounds.item(i), state, calculator);
        }
        return count + to - from;
    }

    private int firstAbove(long value, int from, int to) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (thresholds[middle] > value) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private void set(int index, long[] state, Calculator calculator) {
        set(index, state, calculator.holds(margins[index], strict[index], state));
    }

    private void set(int index, long[] state, boolean holds) {
        state[words[index]] = (state[words[index]] & ~masks[index]) | (holds ? masks[index] : 0);
    }
}
