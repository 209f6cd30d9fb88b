package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Words;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the fluents that act as <em>resources</em>: those for which every comparison prefers a larger value, as with
 * fuel, or every one a smaller. A capacity, such as {@code fuel <= 90} on {@code fuel += 10}, does not count against
 * that.
 *
 * <p>A state is <em>dominated</em> by one that differs only by a better value of one resource. That postpones the state
 * and does not prune it, so it need not be exact. It is immutable.
 */
final class Resources {
    /**
     * The most to follow, since each costs a look-up in every state. Those in the goal come first, then the most used.
     */
    private static final int MOST_RESOURCES = 8;

    // Bits for the directions that comparisons prefer.
    private static final int MORE = 1;
    private static final int LESS = 2;

    private final PackedNumericTask task;

    /** The bits of a state without those of the comparisons, which follow from the fluents. */
    private final long[] mask;

    // For each resource, its word in a state, and whether more is better.
    private final IntArrayList words = new IntArrayList();
    private final BitSet moreIsBetter = new BitSet();

    Resources(Subgoals subgoals) {
        task = subgoals.task();
        NumericTask numeric = task.task();
        mask = new long[task.words()];
        Arrays.fill(mask, -1);
        int[] directions = new int[numeric.fluentCount()];
        int[] directionsWithoutCapacities = new int[directions.length];
        long[] importance = new long[directions.length];
        for (Comparison comparison : numeric.comparisons()) {
            task.skeleton().layout().setIn(mask, comparison.variable(), false);
            int fact = numeric.factOf(comparison);
            boolean isGoal = Arrays.binarySearch(subgoals.goal(), fact) >= 0;
            for (int fluent : comparison.margin().fluents()) {
                Linear linear = comparison.linear();
                int direction = linear == null
                        ? MORE | LESS
                        : linear.coefficient(fluent).signum() > 0 ? MORE : LESS;
                directions[fluent] |= direction;
                directionsWithoutCapacities[fluent] |=
                        direction == LESS && !isGoal && isCapacity(subgoals, fact, fluent) ? 0 : direction;
                importance[fluent] +=
                        isGoal ? Integer.MAX_VALUE : subgoals.users().size(fact);
            }
        }
        IntArrayList found = new IntArrayList();
        for (int fluent = 0; fluent < directions.length; fluent++) {
            if (directions[fluent] == LESS || directionsWithoutCapacities[fluent] == MORE) {
                found.add(fluent);
            }
        }
        int most = Technique.RESOURCE_DOMINANCE.isOn() ? MOST_RESOURCES : 0;
        while (!found.isEmpty() && words.size() < most) {
            int best = 0;
            for (int i = 1; i < found.size(); i++) {
                best = importance[found.getInt(i)] > importance[found.getInt(best)] ? i : best;
            }
            int fluent = found.removeInt(best);
            moreIsBetter.set(words.size(), directions[fluent] != LESS);
            words.add(task.fluents().wordOf(fluent));
        }
    }

    /** Whether a comparison is a capacity: every rule that needs it adds a positive constant to the fluent. */
    private static boolean isCapacity(Subgoals subgoals, int fact, int fluent) {
        IntLists users = subgoals.users();
        for (int i = users.start(fact); i < users.end(fact); i++) {
            boolean raises = false;
            for (Update update : subgoals.rule(users.item(i)).updates()) {
                raises |= update.fluent() == fluent
                        && update.amount() instanceof Formula.Constant amount
                        && amount.value().signum() > 0;
            }
            if (!raises) {
                return false;
            }
        }
        return true;
    }

    /** How many longs {@link #write} writes. */
    int size() {
        return 2 * words.size();
    }

    /**
     * Writes two longs for each resource r: {@code hash(state without r)}, and r as a double, negated if less is
     * better.
     */
    void write(long[] state, long[] target, int offset) {
        long all = 0;
        for (int word = 0; word < mask.length && !words.isEmpty(); word++) {
            all += hash(state, word);
        }
        for (int i = 0; i < words.size(); i++) {
            double amount = Words.toDouble(state[words.getInt(i)]);
            target[offset + 2 * i] = HashCommon.murmurHash3(all - hash(state, words.getInt(i)) + i);
            target[offset + 2 * i + 1] = Double.doubleToLongBits(moreIsBetter.get(i) ? amount : -amount);
        }
    }

    private long hash(long[] state, int word) {
        return HashCommon.murmurHash3((state[word] & mask[word]) + HashCommon.mix(word + 1L));
    }
}
