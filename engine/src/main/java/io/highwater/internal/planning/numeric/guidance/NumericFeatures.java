package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.heuristics.Distances;
import io.highwater.internal.planning.numeric.space.Fluents;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Words;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.NoveltyTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Describes numeric states for novelty. It is immutable. A state's features are:
 *
 * <ul>
 *   <li>its facts;
 *   <li>{@code distance(comparison) <= d} for a few values of d, so that only progress towards a comparison is novel;
 *   <li>the range that each fluent lies in. The ranges widen away from the initial value, and are few, so a counter
 *       that runs away soon stops being novel.
 * </ul>
 */
final class NumericFeatures {
    /** The values of d, in steps. */
    private static final int[] DISTANCES = {1, 2, 3, 5, 8, 16, 64};

    /** The ranges on each side of the initial value: one for each of the first steps, and then one for each doubling. */
    private static final int RANGES_PER_SIDE = 16;

    /** How many of those ranges are one step wide. A step is the fluent's smallest constant change. */
    private static final int SINGLE_STEPS = 8;

    /** With more comparisons or fluents, that kind of feature is left out: the table of pairs grows as the square. */
    private static final int MOST_FOLLOWED = 256;

    private final PackedNumericTask task;

    /** The facts that say that a comparison does not hold. They are no features. */
    private final long[] negations;

    private final IntArrayList comparisons = new IntArrayList();

    // For each fluent that is followed: its word in a state, its initial value, and its smallest constant change.
    private final IntArrayList words = new IntArrayList();
    private final DoubleArrayList origins = new DoubleArrayList();
    private final DoubleArrayList steps = new DoubleArrayList();

    private final int factCount;
    private final int count;

    NumericFeatures(PackedNumericTask task) {
        this.task = task;
        factCount = task.task().skeleton().variables().factCount();
        negations = new long[NoveltyTable.words(factCount)];
        for (Comparison comparison : task.task().comparisons()) {
            set(negations, task.task().factOf(comparison) - 1);
            if (task.task().comparisons().size() <= MOST_FOLLOWED) {
                comparisons.add(task.task().factOf(comparison));
            }
        }
        double[] smallest = smallestChanges();
        long[] initial = task.initialState();
        for (int fluent = 0; fluent < smallest.length && task.fluents().count() <= MOST_FOLLOWED; fluent++) {
            int word = task.fluents().wordOf(fluent);
            if (word != Fluents.NOT_KEPT) {
                words.add(word);
                origins.add(initial[word] == Words.UNDEFINED ? 0 : Words.toDouble(initial[word]));
                steps.add((smallest[fluent] > 0 ? smallest[fluent] : 1)
                        * task.fluents().scale(fluent).doubleValue());
            }
        }
        count = factCount + comparisons.size() * DISTANCES.length + words.size() * (2 * RANGES_PER_SIDE + 1);
    }

    private double[] smallestChanges() {
        double[] smallest = new double[task.task().fluentCount()];
        for (List<Update> updates : task.task().updates()) {
            for (Update update : updates) {
                if (!update.assigns()
                        && update.amount() instanceof Formula.Constant amount
                        && amount.value().signum() != 0) {
                    double size = Math.abs(amount.value().doubleValue());
                    smallest[update.fluent()] =
                            smallest[update.fluent()] == 0 ? size : Math.min(size, smallest[update.fluent()]);
                }
            }
        }
        return smallest;
    }

    int count() {
        return count;
    }

    /** Writes a state's features as a bit set. Afterwards {@code distances} reads that state. */
    void write(long[] state, Distances distances, long[] features) {
        Arrays.fill(features, 0);
        for (int fact : distances.from(state).facts()) {
            features[fact >> 6] |= (1L << fact) & ~negations[fact >> 6];
        }
        int first = factCount;
        for (int i = 0; i < comparisons.size(); i++, first += DISTANCES.length) {
            double distance = distances.to(comparisons.getInt(i));
            for (int level = DISTANCES.length - 1; level >= 0 && distance <= DISTANCES[level]; level--) {
                set(features, first + level);
            }
        }
        for (int i = 0; i < words.size(); i++, first += 2 * RANGES_PER_SIDE + 1) {
            double moved = (Words.toDouble(state[words.getInt(i)]) - origins.getDouble(i)) / steps.getDouble(i);
            int size = (int) Math.ceil(Math.abs(moved));
            int doublings = Integer.SIZE - Integer.numberOfLeadingZeros(size / SINGLE_STEPS);
            int range = size < SINGLE_STEPS ? size : Math.min(RANGES_PER_SIDE, SINGLE_STEPS + doublings);
            set(features, first + RANGES_PER_SIDE + (moved < 0 ? -range : range));
        }
    }

    private static void set(long[] features, int feature) {
        features[feature >> 6] |= 1L << feature;
    }
}
