package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import java.math.BigInteger;

/**
 * How the costs of a lifted task become the whole numbers that operators have: each is multiplied by one factor.
 *
 * @param exact whether every product is whole. If not, it is rounded up, and the cheapest plan of the ground task need
 *     not be quite the cheapest of the lifted one
 */
public record CostScale(long factor, boolean exact) {
    /** The scale of a task whose costs are whole. */
    public static final CostScale NONE = new CostScale(1, true);

    /** In place of a cost: it has no value. */
    static final int UNDEFINED = -1;

    /** Rounded costs stay below this if they can, which leaves room for the sums that heuristics take. */
    private static final long LARGEST_ROUNDED = 1_000_000;

    /**
     * The least factor that makes the costs of all instances whole. If an int cannot hold the products, it is a power of
     * ten that keeps about six digits of the largest cost.
     */
    public static CostScale of(LiftedTask task, Relation[] instances) {
        BigInteger factor = BigInteger.ONE;
        Rational largest = Rational.ZERO;
        boolean whole = hasWholeCosts(task);
        for (int a = 0; a < instances.length && !whole; a++) {
            Action action = task.actions().get(a);
            int[] binding = Terms.emptyBinding(action.variables());
            for (int row = 0; row < instances[a].size(); row++) {
                Interrupts.poll();
                for (int column = 0; column < instances[a].arity(); column++) {
                    binding[column] = instances[a].get(row, column);
                }
                Rational cost = action.cost(binding);
                if (cost != null && isSupported(cost)) {
                    largest = cost.compare(largest) > 0 ? cost : largest;
                    if (factor.bitLength() < Long.SIZE) {
                        factor = factor.multiply(cost.denominator().divide(factor.gcd(cost.denominator())));
                    }
                }
            }
        }
        if (factor.bitLength() < Long.SIZE && isSupported(largest.times(Rational.of(factor)))) {
            return new CostScale(factor.longValue(), true);
        }
        long power = 1;
        while (power <= Long.MAX_VALUE / 10
                && largest.times(Rational.of(power * 10)).ceiling() <= LARGEST_ROUNDED) {
            power *= 10;
        }
        return new CostScale(power, false);
    }

    /** Whether it is plain without looking at instances that all costs are whole. */
    private static boolean hasWholeCosts(LiftedTask task) {
        for (Action action : task.actions()) {
            for (CostTerm term : action.costTerms()) {
                if (term.counts() && !isWhole(term.amount())) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isWhole(Quantity quantity) {
        if (quantity instanceof Quantity.Lookup lookup) {
            for (Rational value : lookup.function().values()) {
                if (!value.isWhole()) {
                    return false;
                }
            }
            return true;
        }
        if (quantity instanceof Quantity.Operation operation) {
            return operation.operator() != '/' && isWhole(operation.left()) && isWhole(operation.right());
        }
        return quantity instanceof Quantity.Constant constant
                && constant.number().isWhole();
    }

    private static boolean isSupported(Rational cost) {
        return cost.signum() >= 0 && cost.ceiling() <= Integer.MAX_VALUE;
    }

    /**
     * The scaled cost of an instance, or {@link #UNDEFINED}.
     *
     * @throws InputException if its own cost is negative, or above the largest int
     */
    int cost(LiftedTask task, Action action, int[] binding) throws InputException {
        if (action.costTerms().isEmpty()) {
            return (int) (action.fixedCost() * factor);
        }
        Rational cost = action.cost(binding);
        if (cost == null) {
            return UNDEFINED;
        }
        if (!isSupported(cost)) {
            throw unsupported(task, action, binding, cost);
        }
        return (int) (factor == 1 ? cost : cost.times(Rational.of(factor))).ceiling();
    }

    private static InputException unsupported(LiftedTask task, Action action, int[] binding, Rational cost) {
        String place = "";
        for (CostTerm term : action.costTerms()) {
            place = term.counts() ? term.place().get() : place;
        }
        String kind = cost.signum() < 0 ? "negative action costs" : "action costs above " + Integer.MAX_VALUE;
        String step = new ConditionPrinter(task, action.variables(), binding)
                .print(action.name(), Terms.of(action.parameters()));
        return new InputException(
                InputException.Kind.UNSUPPORTED,
                place + ": " + kind + " are not supported in SAS+; " + step + " costs " + cost);
    }
}
