package io.highwater.internal.planning.numeric.space;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which fluents a state holds, where, and at what scale. A fluent is <em>kept</em> if a comparison reads it, if it feeds
 * a kept one, or if it decides whether an update is defined. One that only the metric reads is not.
 */
public final class Fluents {
    public static final int NOT_KEPT = -1;

    /** A larger scale would leave too few bits for the value. Fractions take over there. */
    private static final int MOST_SCALE_BITS = 30;

    /** How many times scales are passed on from the fluents that an update reads to the one that it changes. */
    private static final int SCALE_ROUNDS = 3;

    private final int[] wordOf;
    private final Rational[] scales;
    private final Rational[] units;
    private final int count;
    private final BitSet readInFull;

    /** The kept fluents, among them those that are asked for, get the words from {@code firstWord} on. */
    Fluents(NumericTask task, BitSet askedFor, int firstWord) {
        List<Update> updates = distinctUpdates(task);
        BitSet kept = kept(task, updates, askedFor);
        readInFull = (BitSet) askedFor.clone();
        for (Update update : updates) {
            boolean decidesDefinedness = task.mayBeUndefined(update.amount());
            for (int read : update.amount().fluents()) {
                if (decidesDefinedness || (kept.get(update.fluent()) && read != update.fluent())) {
                    readInFull.set(read);
                }
            }
        }
        wordOf = new int[task.fluentCount()];
        scales = new Rational[wordOf.length];
        int word = firstWord;
        for (int fluent = 0; fluent < wordOf.length; fluent++) {
            wordOf[fluent] = kept.get(fluent) ? word++ : NOT_KEPT;
            Rational initial = task.initialValues().get(fluent);
            scales[fluent] = initial == null ? Rational.ONE : commonScale(Rational.ONE, List.of(initial));
        }
        count = word - firstWord;
        for (int round = 0; round < SCALE_ROUNDS && refineScales(updates); round++) {
            Interrupts.poll();
        }
        units = new Rational[scales.length];
        for (int fluent = 0; fluent < units.length; fluent++) {
            units[fluent] = requireNonNull(Rational.ONE.over(scales[fluent]));
        }
    }

    /** All updates, with those that several operators share listed once. */
    private static List<Update> distinctUpdates(NumericTask task) {
        Set<Update> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Update> distinct = new ArrayList<>();
        for (List<Update> updates : task.updates()) {
            for (Update update : updates) {
                if (seen.add(update)) {
                    distinct.add(update);
                }
            }
        }
        return distinct;
    }

    private static BitSet kept(NumericTask task, List<Update> updates, BitSet askedFor) {
        IntArrayList open = new IntArrayList();
        for (int fluent = askedFor.nextSetBit(0); fluent >= 0; fluent = askedFor.nextSetBit(fluent + 1)) {
            open.add(fluent);
        }
        for (Comparison comparison : task.comparisons()) {
            open.addElements(open.size(), comparison.margin().fluents());
        }
        IntLists.Pairs feeds = new IntLists.Pairs();
        for (Update update : updates) {
            int[] read = update.amount().fluents();
            for (int fluent : read) {
                feeds.add(update.fluent(), fluent);
            }
            if (task.mayBeUndefined(update.amount())) {
                open.addElements(open.size(), read);
            }
            if (!update.assigns() && task.initialValues().get(update.fluent()) == null) {
                open.add(update.fluent());
            }
        }
        IntLists feeders = feeds.group(task.fluentCount());
        BitSet kept = new BitSet();
        while (!open.isEmpty()) {
            int fluent = open.popInt();
            if (!kept.get(fluent)) {
                kept.set(fluent);
                open.addElements(open.size(), feeders.items(), feeders.start(fluent), feeders.size(fluent));
            }
        }
        return kept;
    }

    /** Makes each scale fine enough for the linear updates of its fluent. Returns whether any has changed. */
    private boolean refineScales(List<Update> updates) {
        boolean changed = false;
        for (Update update : updates) {
            Linear amount = wordOf[update.fluent()] == NOT_KEPT ? null : Linear.of(update.amount());
            if (amount != null) {
                List<Rational> terms = new ArrayList<>(List.of(amount.constant()));
                for (Map.Entry<Integer, Rational> term : amount.coefficients().entrySet()) {
                    // No scale is fine enough for a fluent that is divided again and again.
                    if (term.getKey() != update.fluent()) {
                        terms.add(requireNonNull(term.getValue().over(scales[term.getKey()])));
                    }
                }
                Rational finer = commonScale(scales[update.fluent()], terms);
                changed |= !finer.equals(scales[update.fluent()]);
                scales[update.fluent()] = finer;
            }
        }
        return changed;
    }

    /** The least multiple of a scale that makes the numbers whole, leaving out those that would make it too large. */
    static Rational commonScale(Rational least, List<Rational> numbers) {
        Rational scale = least;
        for (Rational number : numbers) {
            BigInteger missing =
                    number.isWhole() ? BigInteger.ONE : number.times(scale).denominator();
            if (!missing.equals(BigInteger.ONE)
                    && missing.multiply(scale.numerator()).bitLength() <= MOST_SCALE_BITS) {
                scale = scale.times(Rational.of(missing.longValue()));
            }
        }
        return scale;
    }

    /**
     * The least multiple of a scale that makes a formula over kept fluents whole. Of non-linear formulas it handles
     * only products.
     */
    public Rational scaleFor(Formula formula, Rational least) {
        Linear linear = Linear.of(formula);
        if (linear == null) {
            return formula instanceof Formula.Operation product && product.operator() == '*'
                    ? commonScale(
                            least,
                            List.of(requireNonNull(Rational.ONE.over(scaleFor(product.left(), Rational.ONE)
                                    .times(scaleFor(product.right(), Rational.ONE))))))
                    : least;
        }
        List<Rational> terms = new ArrayList<>(List.of(linear.constant()));
        for (Map.Entry<Integer, Rational> term : linear.coefficients().entrySet()) {
            terms.add(term.getValue().times(units[term.getKey()]));
        }
        return commonScale(least, terms);
    }

    /** The number of fluents that a state holds. */
    public int count() {
        return count;
    }

    /** The index of a fluent's word in a state, or {@link #NOT_KEPT}. */
    public int wordOf(int fluent) {
        return wordOf[fluent];
    }

    /** Whether more than comparisons depends on a fluent's value: another kept fluent, an update's being defined, or the caller. */
    boolean isReadInFull(int fluent) {
        return readInFull.get(fluent);
    }

    /** The factor by which a state stores a fluent: {@code word = value * scale}. */
    public Rational scale(int fluent) {
        return scales[fluent];
    }

    Rational unit(int fluent) {
        return units[fluent];
    }

    /** Compiles a formula over kept fluents, for its sign or its approximate value. */
    public Expression compile(Formula formula) {
        return new Expression(formula, Linear.of(formula), this, null);
    }

    /** Compiles a formula over kept fluents, for {@code value * scale}. */
    public Expression compile(Formula formula, Rational scale) {
        return new Expression(formula, Linear.of(formula), this, scale);
    }
}
