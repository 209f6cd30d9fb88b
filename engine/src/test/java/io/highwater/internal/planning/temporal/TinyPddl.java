package io.highwater.internal.planning.temporal;

import static java.util.stream.Collectors.joining;

import io.highwater.Task;
import io.highwater.internal.planning.temporal.TinyTask.Activity;
import io.highwater.internal.planning.temporal.TinyTask.Effect;
import io.highwater.internal.planning.temporal.TinyTask.Event;
import io.highwater.internal.planning.temporal.TinyTask.Formula;
import io.highwater.internal.planning.temporal.TinyTask.Junction;
import io.highwater.internal.planning.temporal.TinyTask.Literal;
import io.highwater.internal.planning.temporal.TinyTask.Threshold;
import io.highwater.internal.planning.temporal.TinyTask.TimedLiteral;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A {@link TinyTask} as PDDL.
 *
 * @param isLifted whether the atoms are instances of one predicate, which actions name by parameters that a static fact fixes
 */
record TinyPddl(TinyTask tiny, boolean isLifted) {
    /** The number of a step's action. */
    static int actionOf(String step) {
        return step.charAt(1) - '0';
    }

    Task task() {
        return Task.pddlText(domain(), problem());
    }

    private String domain() {
        StringBuilder text = new StringBuilder("(define (domain tiny) (:predicates");
        text.append(isLifted ? " (p ?x) (row" + each(atom -> "?x" + atom) + ")" : each(atom -> "(p" + atom + ")"));
        text.append(") (:functions (n))\n");
        for (int number = 0; number < tiny.actions().size(); number++) {
            text.append(action("a" + number, tiny.actions().get(number)));
        }
        return text + ")\n";
    }

    private String action(String name, Activity action) {
        String parameters = isLifted ? each(atom -> "?x" + atom) : "";
        String head = name + " :parameters (" + parameters + ")";
        String first = "(and " + (isLifted ? "(row" + parameters + ") " : "")
                + formula(action.start().condition(), "?x") + ")";
        if (action.duration() == 0) {
            return "(:action " + head + "\n  :precondition " + first + "\n  :effect " + effects(action.start()) + ")\n";
        }
        return "(:durative-action " + head + " :duration (= ?duration " + action.duration() + ")"
                + "\n  :condition (and (at start " + first + ") (over all " + formula(action.invariant(), "?x")
                + ") (at end " + formula(action.end().condition(), "?x") + "))"
                + "\n  :effect (and (at start " + effects(action.start()) + ") (at end " + effects(action.end())
                + ")))\n";
    }

    private String effects(Event event) {
        StringBuilder text = new StringBuilder("(and");
        for (Effect effect : event.effects()) {
            String literal = formula(effect.literal(), "?x");
            text.append(
                    effect.condition().equals(Formula.TRUE)
                            ? " " + literal
                            : " (when " + formula(effect.condition(), "?x") + " " + literal + ")");
        }
        if (event.change() != 0) {
            text.append((event.change() > 0 ? " (increase" : " (decrease") + " (n) " + Math.abs(event.change()) + ")");
        }
        return text + ")";
    }

    private String problem() {
        String objects = each(atom -> "o" + atom);
        StringBuilder text = new StringBuilder("(define (problem p) (:domain tiny)");
        text.append(isLifted ? " (:objects" + objects + ") (:init (row" + objects + ")" : " (:init");
        text.append(" (= (n) " + tiny.initial().count() + ")");
        for (int atom = 0; atom < TinyTask.ATOMS; atom++) {
            Literal literal = new Literal(atom, true);
            text.append(literal.holds(tiny.initial()) ? " " + formula(literal, "o") : "");
        }
        for (TimedLiteral timed : tiny.literals()) {
            text.append(" (at " + timed.time() + " " + formula(timed.literal(), "o") + ")");
        }
        return text + ")\n  (:goal " + formula(tiny.goal(), "o") + "))\n";
    }

    /** In a lifted task, an atom's term is a prefix and its number. */
    private String formula(Formula formula, String prefix) {
        if (formula instanceof Literal literal) {
            String atom = "(p" + (isLifted ? " " + prefix : "") + literal.atom() + ")";
            return literal.positive() ? atom : "(not " + atom + ")";
        }
        if (formula instanceof Threshold threshold) {
            return (threshold.atLeast() ? "(>=" : "(<") + " (n) " + threshold.value() + ")";
        }
        Junction junction = (Junction) formula;
        return junction.parts().stream()
                .map(part -> " " + formula(part, prefix))
                .collect(joining("", junction.conjunctive() ? "(and" : "(or", ")"));
    }

    private static String each(IntFunction<String> text) {
        return IntStream.range(0, TinyTask.ATOMS).mapToObj(text).collect(joining(" ", " ", ""));
    }

    @Override
    public String toString() {
        return domain() + problem();
    }
}
