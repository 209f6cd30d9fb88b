package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A formula. Negation stands only on atoms, tests and quantifiers; "for all" is "there is no counterexample". */
public sealed interface Condition {
    /** The empty conjunction. */
    static Condition always() {
        return new Junction(true, List.of());
    }

    static Condition all(Condition... parts) {
        return junction(true, List.of(parts));
    }

    Condition negated();

    /** The slots of all variables that are mentioned. */
    default BitSet slots() {
        return slots(true);
    }

    /** The slots of the variables that are mentioned, and not quantified inside the condition. */
    default BitSet freeSlots() {
        return slots(false);
    }

    private BitSet slots(boolean withQuantified) {
        if (this instanceof Exists exists) {
            BitSet slots = exists.body().slots(withQuantified);
            if (!withQuantified) {
                slots.andNot(Variable.slots(exists.variables()));
            }
            return slots;
        }
        if (this instanceof Junction junction) {
            BitSet slots = new BitSet();
            for (Condition part : junction.parts()) {
                slots.or(part.slots(withQuantified));
            }
            return slots;
        }
        if (this instanceof Literal literal) {
            return Terms.slots(literal.terms());
        }
        return Terms.slots(this instanceof Check check ? check.terms() : ((FluentComparison) this).terms());
    }

    /** The parts of a conjunction, or else the condition alone. */
    default List<Condition> conjuncts() {
        return this instanceof Junction junction && junction.conjunctive() ? junction.parts() : List.of(this);
    }

    /** The conjunction or disjunction of the parts, with nested ones of the same kind spliced in. */
    static Condition junction(boolean conjunctive, List<Condition> parts) {
        List<Condition> flat = new ArrayList<>();
        for (Condition part : parts) {
            if (part instanceof Junction inner && inner.conjunctive() == conjunctive) {
                flat.addAll(inner.parts());
            } else {
                flat.add(part);
            }
        }
        return flat.size() == 1 ? flat.get(0) : new Junction(conjunctive, flat);
    }

    /** An atom or its negation. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are read in the innermost loops, and never changed.
    record Literal(Predicate predicate, int[] terms, boolean positive) implements Condition {
        @Override
        public Literal negated() {
            return new Literal(predicate, terms, !positive);
        }
    }

    /** A test of terms whose result does not depend on the state. */
    sealed interface Check extends Condition {
        int[] terms();

        boolean holds(int[] binding);
    }

    /** Two terms are the same object or, if not positive, different ones. */
    record Equality(int left, int right, boolean positive) implements Check {
        @Override
        public Equality negated() {
            return new Equality(left, right, !positive);
        }

        @Override
        public int[] terms() {
            return new int[] {left, right};
        }

        @Override
        public boolean holds(int[] binding) {
            return (Terms.value(left, binding) == Terms.value(right, binding)) == positive;
        }
    }

    /** The left term's object is declared before the right one's or, if not positive, is not. PDDL cannot say this. */
    record Precedence(int left, int right, boolean positive) implements Check {
        @Override
        public Precedence negated() {
            return new Precedence(left, right, !positive);
        }

        @Override
        public int[] terms() {
            return new int[] {left, right};
        }

        @Override
        public boolean holds(int[] binding) {
            return (Terms.value(left, binding) < Terms.value(right, binding)) == positive;
        }
    }

    /** Two static quantities are both defined and stand in a relation or, if not positive, that is not so. */
    record Comparison(Inequality relation, Quantity left, Quantity right, boolean positive) implements Check {
        @Override
        public Comparison negated() {
            return new Comparison(relation, left, right, !positive);
        }

        /** The left side minus the right, which has the lookups of both. */
        public Quantity difference() {
            return new Quantity.Operation('-', left, right);
        }

        @Override
        public int[] terms() {
            return difference().arguments();
        }

        @Override
        public boolean holds(int[] binding) {
            Rational first = left.value(binding);
            Rational second = right.value(binding);
            return (first != null && second != null && relation.holds(first.compare(second))) == positive;
        }
    }

    /** Like a {@link Comparison}, but one side or both read the state. Only a numeric task has these. */
    record FluentComparison(Inequality relation, Quantity left, Quantity right, boolean positive) implements Condition {
        @Override
        public FluentComparison negated() {
            return new FluentComparison(relation, left, right, !positive);
        }

        /** The left side minus the right, which has the applications of both. */
        public Quantity difference() {
            return new Quantity.Operation('-', left, right);
        }

        public int[] terms() {
            return difference().arguments();
        }

        public boolean holds(int[] binding, Valuation state) {
            Rational first = left.value(binding, state);
            Rational second = right.value(binding, state);
            return (first != null && second != null && relation.holds(first.compare(second))) == positive;
        }
    }

    /** A conjunction or a disjunction. */
    record Junction(boolean conjunctive, List<Condition> parts) implements Condition {
        @Override
        public Junction negated() {
            List<Condition> negated = new ArrayList<>();
            for (Condition part : parts) {
                negated.add(part.negated());
            }
            return new Junction(!conjunctive, negated);
        }
    }

    /** Some binding of the variables satisfies the body or, if not positive, none does. */
    record Exists(List<Variable> variables, Condition body, boolean positive) implements Condition {
        @Override
        public Exists negated() {
            return new Exists(variables, body, !positive);
        }
    }
}
