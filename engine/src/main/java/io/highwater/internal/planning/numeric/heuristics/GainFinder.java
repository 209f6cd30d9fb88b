package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the gains of all rules on all comparisons, and makes the enablers that those need. */
final class GainFinder {
    /**
     * Enablers of enablers may go on for ever, so those of this {@linkplain Margin#depth depth} get no gains of their
     * own. They count as reachable, like those that are not linear.
     */
    private static final int MOST_DEPTH = 3;

    /** The same goes for a whole depth that might have more gains than SPARE_GAINS + GROWTH x those of all before it. */
    private static final long SPARE_GAINS = 4096;

    private static final long GROWTH = 2;

    /** A gain's value: a constant, or else the margin of an enabler. */
    private record Amount(double constant, int enabler) {}

    private static final Amount NOTHING = new Amount(0, Subgoals.NONE);

    private final PackedNumericTask task;
    private final List<EffectGroup> rules;

    /** For each subgoal its margin, if it has one. Enablers are added. */
    private final List<@Nullable Margin> margins;

    /**
     * List {@code 2 * fluent} has the rules that may raise the fluent, and {@code 2 * fluent + 1} those that may lower
     * it.
     */
    private final IntLists changers;

    private final Map<String, Integer> enablers = new HashMap<>();
    private final IdentityHashMap<Update, Amount> rises = new IdentityHashMap<>();
    private final IdentityHashMap<Update, Amount> falls = new IdentityHashMap<>();

    final List<Gain> gains = new ArrayList<>();

    /** The enablers that count as reachable in every state. */
    final IntArrayList assumed = new IntArrayList();

    GainFinder(PackedNumericTask task, List<EffectGroup> rules, List<@Nullable Margin> margins) {
        this.task = task;
        this.rules = rules;
        this.margins = margins;
        IntLists.Pairs pairs = new IntLists.Pairs();
        for (int rule = 0; rule < rules.size(); rule++) {
            for (Update update : rules.get(rule).updates()) {
                int sign = !update.assigns() && update.amount() instanceof Formula.Constant amount
                        ? amount.value().signum()
                        : 0;
                if (sign >= 0) {
                    pairs.add(2 * update.fluent(), rule);
                }
                if (sign <= 0) {
                    pairs.add(2 * update.fluent() + 1, rule);
                }
            }
        }
        changers = pairs.group(2 * task.task().fluentCount());
        int unworked = findGainsDepthByDepth();
        for (int enabler = unworked; enabler < margins.size(); enabler++) {
            if (requireNonNull(margins.get(enabler)).depth < MOST_DEPTH) {
                assumed.add(enabler);
            }
        }
    }

    /** The gains on one depth's margins add the next depth's. Returns the first subgoal of the depth that would have too many. */
    private int findGainsDepthByDepth() {
        int[] seenFor = new int[rules.size()];
        Arrays.fill(seenFor, Subgoals.NONE);
        int first = 0;
        do {
            int end = margins.size();
            for (int subgoal = first; subgoal < end; subgoal++) {
                Margin margin = margins.get(subgoal);
                if (margin != null && margin.depth < MOST_DEPTH) {
                    Interrupts.poll();
                    findGains(subgoal, margin, seenFor);
                }
            }
            first = end;
        } while (first < margins.size() && mostGains(first, margins.size()) <= SPARE_GAINS + GROWTH * gains.size());
        return first;
    }

    /** A bound on the number of gains on some enablers. */
    private long mostGains(int first, int end) {
        long count = 0;
        for (int enabler = first; enabler < end; enabler++) {
            Margin margin = requireNonNull(margins.get(enabler));
            Linear linear = margin.depth < MOST_DEPTH ? margin.linear : null;
            for (int i = 0; linear != null && i < margin.fluents.length; i++) {
                count += changers.size(2 * margin.fluents[i] + (margin.weights[i] < 0 ? 1 : 0));
            }
        }
        return count;
    }

    private void findGains(int subgoal, Margin margin, int[] seenFor) {
        double largest = 0;
        List<Update> touching = new ArrayList<>();
        for (int fluent : margin.fluents) {
            int sign = margin.linear == null
                    ? 0
                    : margin.linear.coefficient(fluent).signum();
            int end = changers.end(2 * fluent + (sign > 0 ? 0 : 1));
            for (int i = changers.start(2 * fluent + (sign < 0 ? 1 : 0)); i < end; i++) {
                int rule = changers.item(i);
                if (seenFor[rule] == subgoal) {
                    continue;
                }
                seenFor[rule] = subgoal;
                touching.clear();
                for (Update update : rules.get(rule).updates()) {
                    if (Arrays.binarySearch(margin.fluents, update.fluent()) >= 0) {
                        touching.add(update);
                    }
                }
                Gain gain = gain(rule, subgoal, margin, touching);
                if (gain != null) {
                    gains.add(gain);
                    largest = Math.max(largest, gain.enabler() == Subgoals.NONE ? gain.factor() : 0);
                }
            }
        }
        margin.hasConstantGain = largest > 0;
        margin.step = largest > 0 ? largest : 1;
    }

    /** Null if the updates can never make the comparison true. */
    private @Nullable Gain gain(int rule, int subgoal, Margin margin, List<Update> updates) {
        boolean once = false;
        boolean defines = false;
        for (Update update : updates) {
            once |= update.assigns() && Arrays.binarySearch(update.amount().fluents(), update.fluent()) < 0;
            defines |= update.assigns() && task.task().initialValues().get(update.fluent()) == null;
        }
        Linear linear = margin.linear;
        Update first = updates.get(0);
        int fluent = Subgoals.NONE;
        double scale = 1;
        Amount amount;
        if (linear == null) {
            amount = enabler(Formula.of('-', after(margin.formula, updates), margin.formula), null, MOST_DEPTH);
        } else if (!defines && resetsBelow(margin, linear, first)) {
            return null;
        } else if (updates.size() == 1 && linear.coefficient(first.fluent()).signum() != 0) {
            fluent = first.fluent();
            scale = Math.abs(margin.weights[Arrays.binarySearch(margin.fluents, fluent)]);
            amount = change(first, linear.coefficient(first.fluent()).signum() > 0, margin.depth + 1);
        } else {
            Formula sum = Formula.zero();
            for (Update update : updates) {
                Formula coefficient = new Formula.Constant(linear.coefficient(update.fluent()));
                sum = Formula.of('+', sum, Formula.of('*', coefficient, update.change()));
            }
            amount = amount(sum, margin.depth + 1);
        }
        if (amount.enabler() != Subgoals.NONE) {
            return new Gain(rule, subgoal, fluent, scale, 1, amount.enabler(), once);
        }
        // To give a fluent its first value can make a comparison true without any gain.
        return amount.constant() > 0 || defines
                ? new Gain(rule, subgoal, fluent, scale, amount.constant(), Subgoals.NONE, once)
                : null;
    }

    /** Whether an update gives a comparison's only fluent a constant value that fails it. */
    private static boolean resetsBelow(Margin margin, Linear linear, Update update) {
        return margin.fluents.length == 1
                && update.assigns()
                && update.amount() instanceof Formula.Constant value
                && value.value()
                                .times(linear.coefficient(update.fluent()))
                                .plus(linear.constant())
                                .signum()
                        < (margin.strict ? 1 : 0);
    }

    /** By how much an update raises its fluent, or lowers it. */
    private Amount change(Update update, boolean upwards, int depth) {
        IdentityHashMap<Update, Amount> known = upwards ? rises : falls;
        Amount amount = known.get(update);
        if (amount == null) {
            amount = amount(upwards ? update.change() : Formula.of('-', Formula.zero(), update.change()), depth);
            known.put(update, amount);
        }
        return amount;
    }

    private Amount amount(Formula gain, int depth) {
        Linear linear = Linear.of(gain);
        if (linear == null) {
            return enabler(gain, null, MOST_DEPTH);
        }
        if (linear.isConstant()) {
            return linear.constant().signum() <= 0
                    ? NOTHING
                    : new Amount(Math.max(Double.MIN_NORMAL, linear.constant().doubleValue()), Subgoals.NONE);
        }
        return enabler(linear.formula(), linear, depth);
    }

    private Amount enabler(Formula gain, @Nullable Linear linear, int depth) {
        Integer known = enablers.putIfAbsent(gain.key(), margins.size());
        if (known != null) {
            return new Amount(0, known);
        }
        if (depth >= MOST_DEPTH) {
            assumed.add(margins.size());
        }
        margins.add(new Margin(gain, linear, task.fluents().compile(gain), true, depth));
        return new Amount(0, margins.size() - 1);
    }

    /** The formula's value after some updates, in terms of the state before. */
    private static Formula after(Formula formula, List<Update> updates) {
        if (formula instanceof Formula.Operation operation) {
            return Formula.of(
                    operation.operator(), after(operation.left(), updates), after(operation.right(), updates));
        }
        Formula value = formula;
        for (Update update : updates) {
            if (formula instanceof Formula.Read read && read.fluent() == update.fluent()) {
                value = update.assigns() ? update.amount() : Formula.of('+', value, update.amount());
            }
        }
        return value;
    }
}
