package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fluents that are only borrowed, like a count of free ovens: a start takes a static amount, the end gives it back, and only
 * starts ask that enough is left. Between compressed actions such a <em>pool</em> is always full. So the untimed task has it as a
 * constant, and the schedule lets as many steps overlap as it allows.
 */
public final class Pools {
    /**
     * A start's use of a pool under a binding.
     *
     * @param room the most that others may have out at that moment, or null if it does not matter
     * @param isStrict whether they must have less than that
     */
    public record Use(
            Quantity.Reading pool,
            Rational amount,
            @Nullable Rational room,
            boolean isStrict) {}

    private final BitSet fluents = new BitSet();

    /** For each pool, whether borrowing raises it, as it does a count of the ovens in use. */
    private final BitSet rises = new BitSet();

    /** No pools. */
    Pools() {}

    Pools(LiftedTask task, Timing timing) {
        BitSet excluded = new BitSet();
        BitSet starts = new BitSet();
        BitSet durative = new BitSet();
        for (DurativeAction action : timing.durative()) {
            starts.set(action.start());
            durative.set(action.start(), action.end() + 1);
            noteLoans(task.actions().get(action.start()), task.actions().get(action.end()), excluded);
            action.bounds().forEach(bound -> exclude(bound.value().readings(), excluded));
        }
        for (int event = 0; event < task.actions().size(); event++) {
            Action action = task.actions().get(event);
            List<Condition> others = new ArrayList<>();
            for (Condition conjunct : action.precondition().conjuncts()) {
                if (!starts.get(event) || !asksForRoom(conjunct)) {
                    others.add(conjunct);
                }
            }
            exclude(
                    Rewrites.leaves(Rewrites.action(
                            "", action, Rewrites.all(others), action.effects(), action.numericEffects())),
                    excluded);
            for (NumericEffect effect : durative.get(event) ? List.<NumericEffect>of() : action.numericEffects()) {
                excluded.set(effect.target().fluent().id());
            }
        }
        exclude(Rewrites.leaves(task.goal()), excluded);
        task.rules().forEach(rule -> exclude(Rewrites.leaves(rule.body()), excluded));
        fluents.andNot(excluded);
    }

    private static void exclude(List<? extends Quantity> leaves, BitSet excluded) {
        for (Quantity leaf : leaves) {
            if (leaf instanceof Quantity.Reading reading) {
                excluded.set(reading.fluent().id());
            }
        }
    }

    private void noteLoans(Action start, Action end, BitSet excluded) {
        List<NumericEffect> returns = new ArrayList<>(end.numericEffects());
        for (NumericEffect loan : start.numericEffects()) {
            int fluent = loan.target().fluent().id();
            boolean up = loan.change() == NumericEffect.Change.INCREASE;
            NumericEffect back = returns.stream()
                    .filter(later -> givesBack(later, loan))
                    .findFirst()
                    .orElse(null);
            if (!returns.remove(back)
                    || (fluents.get(fluent) && rises.get(fluent) != up)
                    || loan.target().fluent().counter()) {
                excluded.set(fluent);
            }
            fluents.set(fluent);
            rises.set(fluent, up);
        }
        returns.forEach(other -> excluded.set(other.target().fluent().id()));
    }

    private static boolean givesBack(NumericEffect later, NumericEffect loan) {
        Quantity amount = loan.amount();
        boolean isNeverNegative = amount instanceof Quantity.Constant constant
                ? constant.number().signum() >= 0
                : amount instanceof Quantity.Lookup lookup
                        && lookup.function().values().stream().allMatch(value -> value.signum() >= 0);
        return isNeverNegative
                && Rewrites.isPlain(loan)
                && Rewrites.isPlain(later)
                && loan.change().isAdditive()
                && later.change().isAdditive()
                && loan.change() != later.change()
                && Rewrites.isSameNumber(loan.target(), later.target())
                && amount.text(String::valueOf).equals(later.amount().text(String::valueOf));
    }

    /** Whether a condition is linear in one fluent, and borrowing that can only harm it. */
    private boolean asksForRoom(Condition condition) {
        if (!(condition instanceof FluentComparison test)
                || !test.positive()
                || Rewrites.leaves(test).stream().filter(Quantity::readsState).count() != 1) {
            return false;
        }
        List<Quantity.Reading> readings = test.difference().readings();
        return readings.size() == 1
                && Rewrites.helpfulDirection(test, readings.get(0))
                        == (rises.get(readings.get(0).fluent().id()) ? -1 : 1);
    }

    boolean has(Fluent fluent) {
        return fluents.get(fluent.id());
    }

    /** Do not change the set. */
    public BitSet fluents() {
        return fluents;
    }

    /** The event without its loans and returns, and with each pool at its initial value. What they read must still be defined. */
    Action removeFrom(Action event) {
        List<NumericEffect> kept = new ArrayList<>();
        List<Condition> needs = new ArrayList<>(List.of(event.precondition()));
        for (NumericEffect effect : event.numericEffects()) {
            if (has(effect.target().fluent())) {
                Quantity sum = new Quantity.Operation('+', effect.target(), effect.amount());
                needs.add(Rewrites.comparison(Inequality.AT_LEAST, sum, sum, true));
            } else {
                kept.add(effect);
            }
        }
        return Rewrites.map(
                Rewrites.action(event.name(), event, Rewrites.all(needs), event.effects(), kept),
                literal -> literal,
                this::whenFull);
    }

    Quantity whenFull(Quantity leaf) {
        return leaf instanceof Quantity.Reading reading && has(reading.fluent())
                ? new Quantity.Lookup(reading.fluent().initial(), reading.terms())
                : leaf;
    }

    /** One use for each loan of a start that applies, and one for each of its conditions on a pool. */
    public List<Use> usesOf(Action start, int[] binding) {
        List<Use> uses = new ArrayList<>();
        for (NumericEffect effect : start.numericEffects()) {
            if (has(effect.target().fluent())) {
                uses.add(new Use(
                        effect.target(), Objects.requireNonNull(effect.amount().value(binding)), null, false));
            }
        }
        for (FluentComparison test :
                fluents.isEmpty() ? List.<FluentComparison>of() : Rewrites.comparisons(start.precondition())) {
            for (Quantity.Reading reading : test.difference().readings()) {
                if (has(reading.fluent())) {
                    boolean isStrict = test.relation() == Inequality.LESS || test.relation() == Inequality.GREATER;
                    uses.add(new Use(reading, Rational.ZERO, room(test.difference(), reading, binding), isStrict));
                }
            }
        }
        return uses;
    }

    /** The amount on loan at which a linear quantity becomes 0. */
    private @Nullable Rational room(Quantity difference, Quantity.Reading pool, int[] binding) {
        Quantity oneOut = new Quantity.Operation(
                rises.get(pool.fluent().id()) ? '+' : '-', whenFull(pool), new Quantity.Constant(Rational.ONE));
        Rational full =
                Objects.requireNonNull(difference.mapLeaves(this::whenFull).value(binding));
        Rational less = Objects.requireNonNull(
                difference.mapLeaves(leaf -> leaf.equals(pool) ? oneOut : leaf).value(binding));
        return full.over(full.minus(less));
    }
}
