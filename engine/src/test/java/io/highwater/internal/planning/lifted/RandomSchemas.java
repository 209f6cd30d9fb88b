package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes small random tasks of the kind that the lifted search takes. */
final class RandomSchemas {
    private static final List<String> OBJECTS = List.of("a", "b", "c", "d");
    private static final List<String> TYPES = List.of("object", "object", "object", "s", "t");
    private static final List<String> FLUENTS = List.of("f", "p _", "p _", "q _", "q _", "r _ _", "r _ _", "w _ _ _");
    private static final List<String> STATICS = List.of("k _", "e _ _", "e _ _");

    final String domain;
    final String problem;

    private final Random random;

    /** A positive task has no negation, equality or undefined cost in a precondition, and no negated goal. */
    RandomSchemas(long seed, boolean positive) {
        random = new Random(seed);
        StringBuilder text = new StringBuilder("""
                (define (domain random) (:requirements :typing :negative-preconditions :equality :action-costs)
                (:types s - object t - s) (:constants a - s)
                (:predicates (f) (p ?x) (q ?x) (r ?x ?y) (w ?x ?y ?z) (k ?x) (e ?x ?y))
                (:functions (total-cost) (toll ?x))
                """);
        for (int action = 3 + random.nextInt(3); action > 0; action--) {
            text.append(action("act" + action, positive));
        }
        domain = text + ")";
        StringBuilder goal = new StringBuilder(atoms(FLUENTS, OBJECTS, 1 + random.nextInt(2)));
        if (!positive && random.nextInt(3) == 0) {
            goal.append("(not " + atoms(FLUENTS, OBJECTS, 1) + ")");
        }
        // Atoms that hold for every object make some objects interchangeable.
        String uniform = random.nextBoolean() ? "(p a) (p b) (p c) (p d)" : "";
        problem =
                "(define (problem random) (:domain random) (:objects b - s c d - t) (:init (= (toll a) 2) (= (toll b) 0.5) "
                        + uniform + atoms(FLUENTS, OBJECTS, 1 + random.nextInt(7))
                        + atoms(STATICS, OBJECTS, random.nextInt(9))
                        + ") (:goal (and " + goal + ")) (:metric minimize (total-cost)))";
    }

    LiftedTask task() throws InputException {
        return PddlReader.parse(domain, problem, warning -> {});
    }

    private String action(String name, boolean positive) {
        List<String> terms = new ArrayList<>(List.of("a"));
        StringBuilder parameters = new StringBuilder();
        for (int i = random.nextInt(5); i > 0; i--) {
            terms.addAll(Collections.nCopies(3, "?v" + i));
            parameters.append("?v" + i + " - " + pick(TYPES) + " ");
        }
        String consumed = atoms(FLUENTS, terms, 1);
        String precondition =
                consumed + atoms(FLUENTS, terms, random.nextInt(3)) + atoms(STATICS, terms, random.nextInt(2));
        for (int i = positive ? 0 : random.nextInt(3); i > 0; i--) {
            String equality = atoms(List.of("= _ _"), terms, 1);
            precondition += random.nextInt(5) == 0
                    ? equality
                    : "(not " + pick(List.of(equality, atoms(FLUENTS, terms, 1), atoms(STATICS, terms, 1))) + ")";
        }
        String cost = !positive && random.nextInt(6) == 0 ? atoms(List.of("toll _"), terms, 1) : "1";
        String deleted = random.nextInt(4) == 0 ? atoms(FLUENTS, terms, 1) : consumed;
        return "(:action " + name + " :parameters (" + parameters + ") :precondition (and " + precondition
                + ") :effect (and (not " + deleted + ")" + atoms(FLUENTS, terms, 1 + random.nextInt(2))
                + "(increase (total-cost) " + cost + ")))\n";
    }

    private String atoms(List<String> shapes, List<String> terms, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            String atom = pick(shapes);
            while (atom.contains("_")) {
                atom = atom.replaceFirst("_", pick(terms));
            }
            text.append("(" + atom + ")");
        }
        return text.toString();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Override
    public String toString() {
        return domain + "\n" + problem;
    }
}
