package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The predicates that only timed literals change, and that actions ask for only in plain conjuncts. The times at which such a
 * literal holds are its <em>windows</em>. They are known from the start, so a step only has to be scheduled into one.
 */
public final class TimeWindows {
    /** A timed literal sets an atom. */
    public record Switch(Rational time, boolean value) {}

    private final BitSet predicates = new BitSet();
    private final Map<IntList, List<Switch>> switches = new HashMap<>();
    private final Set<IntList> initial = new HashSet<>();
    private final List<Literal> everTrue = new ArrayList<>();
    private boolean mayClose;

    TimeWindows(LiftedTask task, Timing timing) {
        int firstLiteral = task.actions().size() - timing.literals().size();
        for (Action literal :
                task.actions().subList(firstLiteral, task.actions().size())) {
            Rewrites.literals(literal)
                    .forEach(set -> predicates.set(set.predicate().id()));
        }
        for (Action action : task.actions().subList(0, firstLiteral)) {
            Rewrites.literals(action)
                    .forEach(set -> predicates.clear(set.predicate().id()));
            exclude(Rewrites.effectConditions(action));
            for (Condition conjunct : action.precondition().conjuncts()) {
                if (!(conjunct instanceof Literal)) {
                    exclude(conjunct);
                }
            }
        }
        exclude(task.goal());
        task.rules().forEach(rule -> exclude(rule.body()));
        for (Literal atom : task.initialAtoms()) {
            if (has(atom)) {
                initial.add(key(atom, atom.terms()));
            }
        }
        for (Timing.TimedLiteral timed : timing.literals()) {
            for (Literal literal : Rewrites.literals(task.actions().get(timed.action()))) {
                if (has(literal)) {
                    switches.computeIfAbsent(key(literal, literal.terms()), absent -> new ArrayList<>())
                            .add(new Switch(timed.time(), literal.positive()));
                    everTrue.addAll(literal.positive() ? List.of(literal) : List.of());
                }
            }
        }
        Set<IntList> finalValues = new HashSet<>();
        switches.forEach((atom, all) -> finalValues.add(
                IntList.of(atom.getInt(0), all.get(all.size() - 1).value() ? 1 : 0)));
        for (Action event : task.actions()) {
            for (Literal needed : neededBy(event)) {
                mayClose |= finalValues.contains(IntList.of(needed.predicate().id(), needed.positive() ? 0 : 1));
            }
        }
    }

    private void exclude(Condition condition) {
        Occurrence.in(condition).forEach(used -> predicates.clear(used.predicate()));
    }

    /** What tells a literal's atom under a binding from all others. */
    public static IntList key(Literal literal, int[] binding) {
        IntList key = new IntArrayList(literal.terms().length + 1);
        key.add(literal.predicate().id());
        for (int term : literal.terms()) {
            key.add(Terms.value(term, binding));
        }
        return key;
    }

    boolean has(Literal literal) {
        return predicates.get(literal.predicate().id());
    }

    /** Do not change the set. */
    public BitSet predicates() {
        return predicates;
    }

    /** Whether a step may come too late: some literal that an event needs is false from some time on. */
    public boolean mayClose() {
        return mayClose;
    }

    /** The atoms that a timed literal adds. */
    List<Literal> everTrue() {
        return everTrue;
    }

    /** The conjuncts of an event's precondition that have windows. */
    public List<Literal> neededBy(Action event) {
        List<Literal> needed = new ArrayList<>();
        for (Condition conjunct : predicates.isEmpty()
                ? List.<Condition>of()
                : event.precondition().conjuncts()) {
            if (conjunct instanceof Literal literal && has(literal)) {
                needed.add(literal);
            }
        }
        return needed;
    }

    public boolean holdsInitially(IntList atom) {
        return initial.contains(atom);
    }

    /** In order of time. */
    public List<Switch> switchesOf(IntList atom) {
        return switches.getOrDefault(atom, List.of());
    }
}
