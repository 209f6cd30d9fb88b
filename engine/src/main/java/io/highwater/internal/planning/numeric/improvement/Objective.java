package io.highwater.internal.planning.numeric.improvement;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Signs;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.LongArithmetic;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The exact objective of plans. Any thread may call it. */
public final class Objective {
    /** A number that needs more bits is given up on. */
    private static final int MOST_BITS = 1 << 18;

    /** A fraction whose denominator has more bits is rounded. */
    private static final int EXACT_BITS = 1 << 12;

    private static final int MOST_WEIGHT = 1 << 20;

    /** The work of one update in short numbers. */
    private static final long UPDATE_WORK = WorkClock.MICROSECOND / 4;

    private final PackedNumericTask packed;
    private final NumericTask task;
    private final @Nullable Linear linear;

    /** The fluents that the objective reads, and those that feed them. */
    private final BitSet inputs = new BitSet();

    /** Whether every step adds a constant that is not negative, whatever the state. */
    private final boolean plain;

    private final boolean neverFalls;

    public Objective(PackedNumericTask packed) {
        this.packed = packed;
        task = packed.task();
        linear = Linear.of(task.objective());
        for (int fluent : task.objective().fluents()) {
            inputs.set(fluent);
        }
        boolean constants = linear != null && task.objective().value(initialValues()) != null;
        boolean rising = constants;
        Signs signs = null;
        for (int operator = 0; operator < task.updates().size() && rising; operator++) {
            for (Update update : task.updates().get(operator)) {
                if (inputs.get(update.fluent()) && rising) {
                    Formula cost = cost(update);
                    if (cost instanceof Formula.Constant constant) {
                        rising = constant.value().signum() >= 0;
                    } else {
                        signs = signs == null ? new Signs(task) : signs;
                        rising = signs.isNeverNegative(cost, operator);
                    }
                    constants &= cost instanceof Formula.Constant && update.isUnconditional();
                }
            }
        }
        neverFalls = rising;
        plain = constants && rising;
        for (int before = 0; !plain && before < inputs.cardinality(); ) {
            before = inputs.cardinality();
            addFeeders();
        }
    }

    private void addFeeders() {
        for (List<Update> updates : task.updates()) {
            for (Update update : updates) {
                for (int fluent : inputs.get(update.fluent()) ? update.amount().fluents() : new int[0]) {
                    inputs.set(fluent);
                }
            }
        }
    }

    @Nullable
    Rational[] initialValues() {
        return task.initialValues().toArray(new Rational[0]);
    }

    /** Whether steps have costs: the objective is linear, and has a value from the start. */
    boolean hasCosts() {
        return linear != null && task.objective().value(initialValues()) != null;
    }

    /** What an update adds to a linear objective. */
    Formula cost(Update update) {
        Rational weight = requireNonNull(linear).coefficient(update.fluent());
        return weight.signum() == 0 ? Formula.zero() : Formula.of('*', new Formula.Constant(weight), update.change());
    }

    /** Whether it is proved that no step lowers the objective. */
    boolean neverFalls() {
        return neverFalls;
    }

    /** Whether leaving steps out of a plan cannot make it worse. */
    boolean isPlain() {
        return plain;
    }

    /**
     * Whether a step that changes nothing could make a plan better, as where the time is to be maximised. Grounding
     * leaves such steps out.
     */
    public boolean mayRewardIdleSteps() {
        return linear == null
                ? inputs.get(NumericTask.STEPS)
                : linear.coefficient(NumericTask.STEPS).signum() < 0;
    }

    /** The objective at the end of a plan, or null if a number on the way is undefined or too long. */
    public @Nullable Rational value(IntList plan, WorkClock clock) {
        long arithmetic = LongArithmetic.work();
        Rational value = plain ? sumOfCosts(plan, clock) : valueByReplay(plan, null, clock);
        clock.charge(LongArithmetic.work() - arithmetic);
        return value;
    }

    /** The same where {@code total-time} is not the number of steps. */
    public @Nullable Rational value(IntList plan, Rational totalTime, WorkClock clock) {
        if (linear == null) {
            return valueByReplay(plan, totalTime, clock);
        }
        Rational bySteps = value(plan, clock);
        return bySteps == null
                ? null
                : bySteps.plus(linear.coefficient(NumericTask.STEPS).times(totalTime.minus(Rational.of(plan.size()))));
    }

    /** What a unit of {@code total-time} adds to the objective, or null if that is not linear. */
    public @Nullable Rational weightOfTime() {
        return linear == null ? null : linear.coefficient(NumericTask.STEPS);
    }

    /** A plain objective's value depends only on how often each operator is used. */
    private Rational sumOfCosts(IntList plan, WorkClock clock) {
        Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
        for (int step = 0; step < plan.size(); step++) {
            uses.addTo(plan.getInt(step), 1);
        }
        Rational sum = requireNonNull(task.objective().value(initialValues()));
        for (int operator : uses.keySet().toIntArray()) {
            for (Update update : task.updates().get(operator)) {
                if (inputs.get(update.fluent())) {
                    sum = sum.plus(((Formula.Constant) cost(update)).value().times(Rational.of(uses.get(operator))));
                    clock.charge(UPDATE_WORK * uses.get(operator));
                }
            }
        }
        return sum;
    }

    private @Nullable Rational valueByReplay(IntList plan, @Nullable Rational totalTime, WorkClock clock) {
        NumericSpace space = new NumericSpace(packed, clock);
        long[] state = packed.initialState();
        @Nullable Rational[] values = initialValues();
        List<Update> made = new ArrayList<>();
        List<@Nullable Rational> amounts = new ArrayList<>();
        for (int step = 0; step < plan.size(); step++) {
            Interrupts.poll();
            made.clear();
            amounts.clear();
            for (Update update : task.updates().get(plan.getInt(step))) {
                if (inputs.get(update.fluent()) && space.happens(update, state)) {
                    made.add(update);
                    amounts.add(update.amount().value(values));
                }
            }
            for (int i = 0; i < made.size(); i++) {
                Rational amount = amounts.get(i);
                Rational old = made.get(i).assigns()
                        ? Rational.ZERO
                        : values[made.get(i).fluent()];
                if (amount == null || old == null || amount.bits() > MOST_BITS) {
                    return null;
                }
                values[made.get(i).fluent()] = shortened(old.plus(amount));
            }
            clock.charge(UPDATE_WORK * made.size());
            if (!space.tryStep(state, plan.getInt(step), state)) {
                return null;
            }
        }
        values[NumericTask.STEPS] = totalTime == null ? values[NumericTask.STEPS] : totalTime;
        return task.objective().value(values);
    }

    private Rational shortened(Rational value) {
        if (value.denominator().bitLength() <= EXACT_BITS) {
            return value;
        }
        packed.rounding().note();
        return Rational.of(
                new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128));
    }

    /** Whether a plan's objective can be worked out. */
    public boolean canValue(IntList plan) {
        return value(plan, new WorkClock()) != null;
    }

    /** A plan's {@linkplain #rankOf rank}. */
    long rank(IntList plan) {
        return rankOf(value(plan, new WorkClock()));
    }

    /**
     * A long that is in the order of the objective, to about 15 digits, and never negative. It is zero only for a value
     * that nothing can be below.
     */
    public long rankOf(@Nullable Rational value) {
        if (value == null) {
            return Long.MAX_VALUE - 1;
        }
        if (neverFalls) {
            Rational rise = value.minus(requireNonNull(task.objective().value(initialValues())));
            return rise.signum() == 0 ? 0 : Math.max(1, Double.doubleToLongBits(rise.doubleValue()));
        }
        return rankOf(value.doubleValue());
    }

    /** A positive long that is in the order of any values. */
    public static long rankOf(double value) {
        return (1L << 62) + (long) Math.signum(value) * (Double.doubleToLongBits(Math.abs(value)) / 2);
    }

    /**
     * Each operator's cost as the heuristics count it: a base, plus its cost in the initial state, on a scale on which
     * those that cost something have the given mean. Each is at least 1, and all are 1 if they are alike.
     */
    public int[] weights(int mean, int base) {
        double[] costs = estimatedCosts();
        double scale = weightPerCost(costs, mean);
        int added = areAlike(costs) ? 0 : base;
        int[] weights = new int[costs.length];
        for (int operator = 0; operator < costs.length; operator++) {
            weights[operator] = (int) Math.max(1, Math.min(MOST_WEIGHT, added + Math.round(costs[operator] * scale)));
        }
        return weights;
    }

    /** What a cost of 1 counts in the {@link #weights}. */
    double weightPerCost(int mean) {
        return weightPerCost(estimatedCosts(), mean);
    }

    private static double weightPerCost(double[] costs, int mean) {
        double sum = 0;
        int positive = 0;
        for (double cost : costs) {
            sum += cost;
            positive += cost > 0 ? 1 : 0;
        }
        return sum > 0 ? (areAlike(costs) ? 1 : mean) * (double) positive / sum : 1;
    }

    private static boolean areAlike(double[] costs) {
        for (double cost : costs) {
            if (cost != costs[0]) {
                return false;
            }
        }
        return true;
    }

    /** Each operator's cost in the initial state, or 0 if that is negative or unknown. */
    public double[] estimatedCosts() {
        double[] costs = new double[task.updates().size()];
        @Nullable Rational[] initial = initialValues();
        IdentityHashMap<Update, Double> known = new IdentityHashMap<>();
        for (int operator = 0; operator < costs.length && linear != null; operator++) {
            for (Update update : task.updates().get(operator)) {
                Double cost = inputs.get(update.fluent()) ? known.get(update) : Double.valueOf(0);
                if (cost == null) {
                    Rational exact = cost(update).value(initial);
                    cost = exact == null ? 0 : exact.doubleValue();
                    known.put(update, cost);
                }
                costs[operator] += cost;
            }
            costs[operator] = Math.max(0, costs[operator]);
        }
        return costs;
    }
}
