package io.highwater.internal.planning.plans.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes small random ADL tasks. Many effects move a token from atom to atom, so that invariants nearly or just hold. */
final class RandomTasks {
    private static final List<String> OBJECTS = List.of("a", "b", "c");
    private static final List<String> TYPES = List.of("object", "object", "s", "t", "(either t none)", "s", "none");
    private static final List<String> FLUENTS = List.of("f", "p _", "p _", "q _", "q _", "r _ _");
    private static final List<String> STATICS = List.of("k _", "e _ _");

    private final Random random;
    private final int wildness;
    private final boolean wide;
    private int variableCount;
    /** How many of the derived predicates d0, d1 and d2 a condition may use freely. */
    private int derivedCount;

    /** Wide tasks have quantifiers over more variables and conjuncts, and compare numbers. */
    RandomTasks(long seed, boolean wide) {
        this.wide = wide;
        random = new Random(seed);
        wildness = random.nextInt(4);
    }

    /** A limit under which either all derived predicates are inlined, or none. */
    int mostAtoms() {
        return wildness % 2 == 0 ? 0 : Integer.MAX_VALUE;
    }

    String domain() {
        StringBuilder text = new StringBuilder("""
                (define (domain random) (:requirements :adl :derived-predicates)
                (:types s none - object t - s) (:constants a - s b - t c)
                (:predicates (f) (p ?x) (q ?x) (r ?x ?y) (k ?x) (e ?x ?y) (d0 ?x) (d1 ?x) (d2 ?x))
                (:functions (size ?x))
                """);
        for (int rules = random.nextInt(4); derivedCount < rules; derivedCount++) {
            String self = "(d" + derivedCount + " ?y)";
            String link = condition(List.of("?x", "?y"), 1);
            String recursion = pick(List.of(
                    "(or)", "(exists (?y) (and " + link + self + "))", "(forall (?y) (imply " + link + self + "))"));
            text.append("(:derived (d" + derivedCount + " ?x - " + pick(TYPES) + ") (or " + condition(List.of("?x"), 2)
                    + recursion + "))\n");
        }
        for (int action = 2 + random.nextInt(4); action > 0; action--) {
            List<String> scope = new ArrayList<>();
            String parameters = declare(scope, random.nextInt(3));
            StringBuilder precondition = new StringBuilder(random.nextBoolean() ? condition(scope, 3) : "");
            StringBuilder effect = new StringBuilder();
            for (int part = 1 + random.nextInt(2); part > 0; part--) {
                effect.append(effect(scope, precondition, 2));
            }
            text.append("(:action act" + action + " :parameters (" + parameters + ")\n :precondition (and "
                    + precondition + ")\n :effect (and " + effect + "))\n");
        }
        return text + ")";
    }

    /** Call after {@link #domain}. */
    String problem() {
        StringBuilder init = new StringBuilder();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            init.append(atom(FLUENTS, List.of()));
        }
        for (int i = random.nextInt(9); i > 0; i--) {
            init.append(atom(STATICS, List.of()));
        }
        String goal = pick(List.of(
                condition(List.of(), 3),
                atom(FLUENTS, List.of()),
                "(or (f) (exists (?x) (or (p ?x) (q ?x) (r ?x ?x))))"));
        return "(define (problem random) (:domain random) (:init (= (size a) 1) (= (size c) 2) " + init + ") (:goal "
                + goal + "))";
    }

    private String effect(List<String> scope, StringBuilder guard, int depth) {
        int choice = random.nextInt(8);
        if (choice < 2 && depth > 0) {
            List<String> inner = new ArrayList<>(scope);
            String declared = declare(inner, choice);
            StringBuilder condition = new StringBuilder(random.nextBoolean() ? condition(inner, 2) : "");
            String body = effect(inner, condition, depth - 1);
            return "(forall (" + declared + ") (when (and " + condition + ") (and " + body + ")))";
        }
        if (choice < 2 + wildness) {
            return random.nextBoolean() ? atom(FLUENTS, scope) : "(not " + atom(FLUENTS, scope) + ")";
        }
        String from = atom(FLUENTS, scope);
        guard.append(from);
        return "(not " + from + ")" + atom(FLUENTS, scope);
    }

    private String condition(List<String> scope, int depth) {
        List<String> inner = new ArrayList<>(scope);
        if (wide && depth > 1 && random.nextInt(3) == 0) {
            return wideQuantifier(inner, depth);
        }
        if (wide && random.nextInt(12) == 0) {
            return atom(List.of("< (size _) (size _)", "= (+ (size _) 1) 2"), scope);
        }
        return switch (random.nextInt(depth == 0 ? 5 : 13)) {
            case 0, 1 -> atom(FLUENTS, scope);
            case 2 -> atom(STATICS, scope);
            case 3 -> atom(List.of("= _ _"), scope);
            case 4 -> atom(derivedCount == 0 ? FLUENTS : List.of("d" + random.nextInt(derivedCount) + " _"), scope);
            case 5, 6 -> "(not " + condition(scope, depth - 1) + ")";
            case 7, 8, 9, 10 ->
                "(" + pick(List.of("and", "or", "or", "imply")) + " " + condition(scope, depth - 1)
                        + condition(scope, depth - 1) + ")";
            default ->
                "(" + pick(List.of("exists", "forall")) + " (" + declare(inner, 1 + random.nextInt(2)) + ") "
                        + condition(inner, depth - 1) + ")";
        };
    }

    /** Several variables, in conjuncts that each mention few of them. Some must differ and are otherwise alike. */
    private String wideQuantifier(List<String> scope, int depth) {
        String declared = declare(scope, 2 + random.nextInt(3));
        StringBuilder body = new StringBuilder();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            body.append(condition(scope, random.nextInt(depth)));
        }
        if (random.nextInt(3) == 0) {
            String first = scope.get(scope.size() - 1);
            String second = scope.get(scope.size() - 2);
            String shape = pick(List.of("(p _)", "(not (q _))", "(r _ " + scope.get(0) + ")"));
            body.append(
                    shape.replace("_", first) + shape.replace("_", second) + "(not (= " + first + " " + second + "))");
        }
        return pick(List.of(
                        "(exists (@) (and #))",
                        "(exists (@) (and #))",
                        "(forall (@) (not (and #)))",
                        "(forall (@) (and #))"))
                .replace("@", declared)
                .replace("#", body);
    }

    private String declare(List<String> scope, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            String name = "?v" + variableCount++;
            scope.add(name);
            text.append(name + " - " + (random.nextBoolean() ? "object" : pick(TYPES)) + " ");
        }
        return text.toString();
    }

    private String atom(List<String> shapes, List<String> scope) {
        String atom = pick(shapes);
        while (atom.contains("_")) {
            atom = atom.replaceFirst("_", pick(scope.isEmpty() || random.nextInt(5) == 0 ? OBJECTS : scope));
        }
        return "(" + atom + ")";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
