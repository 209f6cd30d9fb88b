package io.highwater.internal.lifted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A formula. Negation stands only on atoms, equalities and quantifiers; "for all" is "there is no counterexample". */
public sealed interface Condition {
    /** The empty conjunction. */
    static Condition always() {
        return new Junction(true, List.of());
    }

    Condition negated();

    /** The slots of all variables that are mentioned. */
    default BitSet slots() {
        BitSet slots = new BitSet();
        int[] terms = {};
        if (this instanceof Literal literal) {
            terms = literal.terms();
        } else if (this instanceof Equality equality) {
            terms = new int[] {equality.left(), equality.right()};
        } else if (this instanceof Exists exists) {
            slots = exists.body().slots();
        } else if (this instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                slots.or(part.slots());
            }
        }
        for (int term : terms) {
            if (term < 0) {
                slots.set(~term);
            }
        }
        return slots;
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

    /** Two terms are the same object or, if not positive, different ones. */
    record Equality(int left, int right, boolean positive) implements Condition {
        @Override
        public Equality negated() {
            return new Equality(left, right, !positive);
        }

        public boolean holds(int[] binding) {
            return (Terms.value(left, binding) == Terms.value(right, binding)) == positive;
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
