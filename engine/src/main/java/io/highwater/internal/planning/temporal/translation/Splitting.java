package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the durative actions to split, from their schemas. An <em>envelope</em> is an action whose end undoes something of its
 * start that another action may need, as a burning match gives light. Envelopes are split. So is an action that needs an envelope
 * at one end only, and is tied to it at the other too. Coles, Coles, Fox and Long call the others compression-safe.
 */
final class Splitting {
    private final LiftedTask task;
    private final Timing timing;
    private final Pools pools;

    private Splitting(LiftedTask task, Timing timing, Pools pools) {
        this.task = task;
        this.timing = timing;
        this.pools = pools;
    }

    /** The actions to split, by the numbers of their starts. */
    static BitSet choose(LiftedTask task, Timing timing, Pools pools) {
        Splitting splitting = new Splitting(task, timing, pools);
        BitSet split = new BitSet();
        for (DurativeAction action : timing.durative()) {
            Interrupts.poll();
            splitting.examine(action, split);
        }
        return split;
    }

    private void examine(DurativeAction envelope, BitSet split) {
        Action start = task.actions().get(envelope.start());
        Action end = task.actions().get(envelope.end());
        for (Literal lent : Rewrites.literals(start)) {
            if (lent.predicate().id() < timing.firstMemory() && undoes(end, lent) && isNeeded(lent, envelope)) {
                split.set(envelope.start());
                for (DurativeAction other : timing.durative()) {
                    if (straddles(other, envelope, lent)) {
                        split.set(other.start());
                    }
                }
            }
        }
        for (NumericEffect lent : start.numericEffects()) {
            for (NumericEffect undoing : end.numericEffects()) {
                if (Rewrites.isSameNumber(lent.target(), undoing.target())
                        && !pools.has(lent.target().fluent())
                        && (lent.change() != undoing.change() || !lent.change().isAdditive())
                        && mayHelp(lent)) {
                    split.set(envelope.start());
                }
            }
        }
    }

    private static boolean undoes(Action end, Literal literal) {
        for (Literal later : Rewrites.literals(end)) {
            if (later.positive() != literal.positive() && Rewrites.isSameAtom(literal, later)) {
                return true;
            }
        }
        return false;
    }

    /** An action's own later conditions on the very same atom do not count. */
    private boolean isNeeded(Literal lent, DurativeAction lender) {
        List<Variable> variables = task.actions().get(lender.start()).variables();
        for (int event = 0; event < task.actions().size(); event++) {
            if (needs(
                    task.actions().get(event), lent, variables, event == lender.invariant() || event == lender.end())) {
                return true;
            }
        }
        return false;
    }

    private boolean straddles(DurativeAction action, DurativeAction envelope, Literal lent) {
        Action start = task.actions().get(action.start());
        Action end = task.actions().get(action.end());
        Action outerStart = task.actions().get(envelope.start());
        List<Variable> outer = outerStart.variables();
        if (needs(task.actions().get(action.invariant()), lent, outer, false)) {
            return false;
        }
        boolean atStart = needs(start, lent, outer, false);
        if (atStart == needs(end, lent, outer, false)) {
            return false;
        }
        for (Literal effect : Rewrites.literals(atStart ? task.actions().get(envelope.end()) : outerStart)) {
            if (atStart
                    ? needs(end, effect, outer, false) || has(end, effect.negated(), outer)
                    : needs(start, effect.negated(), outer, false)) {
                return true;
            }
        }
        return !atStart
                && Rewrites.literals(start).stream()
                        .anyMatch(effect -> needs(outerStart, effect, start.variables(), false));
    }

    /** Whether a literal of some schema may help one of an event's conditions to hold. */
    private boolean needs(Action event, Literal literal, List<Variable> variables, boolean exceptSame) {
        for (Occurrence used : Occurrence.in(Condition.all(event.precondition(), Rewrites.effectConditions(event)))) {
            boolean helps = task.isDerived(used.predicate())
                    ? SymbolSets.readBy(used.literal(), task)
                            .get(literal.predicate().id())
                    : used.positive() == literal.positive()
                            && mayMatch(used.literal(), event.variables(), literal, variables);
            if (helps && !(exceptSame && Rewrites.isSameAtom(used.literal(), literal))) {
                return true;
            }
        }
        return false;
    }

    private static boolean has(Action event, Literal literal, List<Variable> variables) {
        return Rewrites.literals(event).stream()
                .anyMatch(effect -> effect.positive() == literal.positive()
                        && mayMatch(effect, event.variables(), literal, variables));
    }

    private static boolean mayMatch(
            Literal first, List<Variable> firstVariables, Literal second, List<Variable> secondVariables) {
        boolean may = first.predicate().equals(second.predicate());
        for (int i = 0; may && i < first.terms().length; i++) {
            may = Rewrites.mayBeEqual(first.terms()[i], firstVariables, second.terms()[i], secondVariables);
        }
        return may;
    }

    /** Whether a change may help some precondition's comparison. Amounts are taken to be positive. */
    private boolean mayHelp(NumericEffect effect) {
        int direction = !effect.change().isAdditive() ? 0 : effect.change() == NumericEffect.Change.INCREASE ? 1 : -1;
        for (Action event : task.actions()) {
            for (FluentComparison test : Rewrites.comparisons(event.precondition())) {
                for (Quantity.Reading reading : test.difference().readings()) {
                    if (reading.fluent().id() == effect.target().fluent().id()
                            && direction * Rewrites.helpfulDirection(test, reading) >= 0) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
