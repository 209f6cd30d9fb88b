package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Terms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Keeps derived predicates up to date, lazily: one is recomputed only when a condition needs it and something that it
 * depends on has changed. Recursion is followed atom by atom, not by repeating whole rules.
 */
final class Derivation {
    private final LiftedTask task;
    private final State state;
    private final List<List<Rule>> rulesByHead = new ArrayList<>();
    private final List<List<Use>> uses = new ArrayList<>();
    private final BitSet stale = new BitSet();
    /** The predicates that have a rule which compares fluents. */
    private final BitSet numeric = new BitSet();
    /** Pairs of predicate and row: atoms that were derived, but whose consequences were not. */
    private final IntArrayList fresh = new IntArrayList();

    private record Use(Rule rule, Occurrence occurrence) {}

    private final class Rule implements ConditionEvaluator.Visitor {
        final DerivedRule source;
        final int head;
        final List<Occurrence> occurrences;
        final ConditionEvaluator evaluator;

        Rule(DerivedRule source) {
            this.source = source;
            head = source.head().predicate().id();
            occurrences = Occurrence.in(source.body());
            evaluator = new ConditionEvaluator(state, source.variables());
        }

        void fire() {
            evaluator.forEach(source.parameters(), List.of(), source.body(), this);
        }

        /** Derives at least what follows from one new atom at one place in the body. */
        void fire(Occurrence place, int row) {
            if (evaluator.bind(place.literal(), row)) {
                if (place.universal()) {
                    Arrays.fill(evaluator.binding, source.parameters().size(), evaluator.binding.length, Terms.UNBOUND);
                }
                fire();
            }
            Arrays.fill(evaluator.binding, Terms.UNBOUND);
        }

        @Override
        public boolean visit() {
            int row = state.row(source.head(), evaluator.binding);
            if (state.set(head, row, true)) {
                fresh.add(head);
                fresh.add(row);
            }
            return false;
        }
    }

    Derivation(LiftedTask task, State state) {
        this.task = task;
        this.state = state;
        for (int predicate = 0; predicate < task.predicates().size(); predicate++) {
            rulesByHead.add(new ArrayList<>());
            uses.add(new ArrayList<>());
        }
        for (DerivedRule source : task.rules()) {
            Rule rule = new Rule(source);
            rulesByHead.get(rule.head).add(rule);
            stale.set(rule.head);
            if (task.isNumeric() && comparesFluents(source.body())) {
                numeric.set(rule.head);
            }
            for (Occurrence occurrence : rule.occurrences) {
                uses.get(occurrence.predicate()).add(new Use(rule, occurrence));
            }
        }
    }

    private static boolean comparesFluents(Condition condition) {
        if (condition instanceof Condition.Junction junction) {
            return junction.parts().stream().anyMatch(Derivation::comparesFluents);
        }
        return condition instanceof Condition.Exists exists
                ? comparesFluents(exists.body())
                : condition instanceof Condition.FluentComparison;
    }

    /** Notes that a fluent has changed. */
    void invalidateNumbers() {
        for (int head = numeric.nextSetBit(0); head >= 0; head = numeric.nextSetBit(head + 1)) {
            stale.set(head);
            invalidate(head);
        }
    }

    /** Notes that an atom of the predicate has changed. */
    void invalidate(int predicate) {
        IntArrayList open = IntArrayList.of(predicate);
        while (!open.isEmpty()) {
            for (Use use : uses.get(open.popInt())) {
                if (!stale.get(use.rule.head)) {
                    stale.set(use.rule.head);
                    open.add(use.rule.head);
                }
            }
        }
    }

    /** Recomputes the stale predicates that the condition depends on. */
    void refresh(Condition condition) {
        if (stale.isEmpty()) {
            return;
        }
        IntArrayList needed = new IntArrayList();
        claim(Occurrence.in(condition), needed);
        int top = -1;
        for (int i = 0; i < needed.size(); i++) {
            top = Math.max(top, task.layers().getInt(needed.getInt(i)));
            for (Rule rule : rulesByHead.get(needed.getInt(i))) {
                claim(rule.occurrences, needed);
            }
        }
        for (int layer = 0; layer <= top; layer++) {
            BitSet heads = new BitSet();
            for (int i = 0; i < needed.size(); i++) {
                heads.set(needed.getInt(i), task.layers().getInt(needed.getInt(i)) == layer);
            }
            derive(heads);
        }
    }

    private void claim(List<Occurrence> occurrences, IntArrayList needed) {
        for (Occurrence occurrence : occurrences) {
            if (stale.get(occurrence.predicate())) {
                stale.clear(occurrence.predicate());
                state.clear(occurrence.predicate());
                needed.add(occurrence.predicate());
            }
        }
    }

    private void derive(BitSet heads) {
        for (int head = heads.nextSetBit(0); head >= 0; head = heads.nextSetBit(head + 1)) {
            for (Rule rule : rulesByHead.get(head)) {
                rule.fire();
            }
        }
        while (!fresh.isEmpty()) {
            int row = fresh.popInt();
            for (Use use : uses.get(fresh.popInt())) {
                if (heads.get(use.rule.head)) {
                    use.rule.fire(use.occurrence, row);
                }
            }
        }
    }
}
