package io.highwater.internal.planning.numeric;

import io.highwater.internal.util.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A small random numeric task, both as PDDL and with an exact interpreter that shares nothing with the planner. It has two
 * objects, undefined values, divisions, simultaneous effects, quantifiers and a derived predicate.
 *
 * <p>Half of the tasks allow only a few steps, and may have any metric. The others keep their numbers whole and in a range,
 * and minimise costs that are not negative, so that they have cycles.
 */
final class RandomNumericTask {
    private static final List<String> OBJECTS = List.of("a", "b");
    private static final List<String> NUMBERS = List.of("0", "1", "1", "2", "-1", "3", "0.1", "0.5");
    private static final int WHOLE_NUMBERS = 6;
    private static final String STEPS = "(total-time)";
    private static final String COST = "(cost)";

    /** A state, and objects for the variables. A fluent without a value is absent, and a true atom has the value 1. */
    private record Scope(Map<String, Rational> state, Map<String, String> binding) {
        String ground(String text) {
            String ground = text;
            for (Map.Entry<String, String> variable : binding.entrySet()) {
                ground = ground.replace(variable.getKey(), variable.getValue());
            }
            return ground;
        }

        Scope with(String variable, String object) {
            Map<String, String> extended = new HashMap<>(binding);
            extended.put(variable, object);
            return new Scope(state, extended);
        }
    }

    /** A piece of PDDL and its meaning. */
    private record Piece<T>(String text, Function<Scope, T> in) {}

    /** A condition, and its negation as PDDL reads it: with an undefined side, neither holds. */
    private record Truth(boolean holds, boolean fails) {}

    private record Change(String kind, String target, Rational amount) {}

    private record Schema(Piece<Truth> precondition, Piece<List<Change>> effect) {}

    private final SplittableRandom random;
    private final boolean fewSteps;
    private final Map<String, Rational> initial = new TreeMap<>();
    private final List<Schema> actions = new ArrayList<>();
    private final Piece<Truth> rule;
    private final Piece<Truth> goal;
    private final Piece<Rational> metric;
    private final boolean maximizes;

    RandomNumericTask(long seed) {
        random = new SplittableRandom(seed);
        fewSteps = random.nextBoolean();
        for (String fluent : List.of("(x a)", "(x b)", "(y)", "(k a)", "(k b)")) {
            if (random.nextInt(fewSteps ? 7 : 30) > 0) {
                initial.put(fluent, number().in().apply(null));
            }
        }
        initial.put(COST, Rational.ZERO);
        initial.put("(left)", Rational.of(3 + random.nextInt(2)));
        rule = condition(List.of("?d"), 1, false);
        for (int count = 2 + random.nextInt(3); count > 0; count--) {
            actions.add(new Schema(
                    random.nextBoolean() ? condition(List.of("?o"), 1, true) : junction(true, List.of()), effects()));
        }
        goal = junction(
                true,
                random.nextInt(3) == 0 ? List.of(comparison(List.of()), condition(List.of(), 1, true)) : endOfAWalk());
        maximizes = fewSteps && random.nextInt(3) == 0;
        Piece<Rational> time = operation("*", fluent(STEPS), constant(random.nextBoolean() ? "0" : "0.5"));
        Piece<Rational> costs = operation("+", fluent(COST), maximizes ? constant("0") : time);
        metric = fewSteps && random.nextBoolean() ? operation("+", costs, expression(List.of(), 1)) : costs;
    }

    /** Goals near those that hold after a random walk, since most random ones are trivial or unreachable. */
    private List<Piece<Truth>> endOfAWalk() {
        Map<String, Rational> state = start();
        for (int tries = 0; tries < 12; tries++) {
            Map<String, Rational> next = apply(state, pick(actions), pick(OBJECTS));
            state = next == null ? state : next;
        }
        List<Piece<Truth>> goals = new ArrayList<>();
        for (String fluent : List.of("(x a)", "(x b)", "(y)")) {
            Rational value = state.get(fluent);
            if (value != null && !value.equals(initial.get(fluent))) {
                goals.add(comparison(
                        pick(List.of("=", "=", ">=", "<=", ">")),
                        fluent(fluent),
                        new Piece<>(value.toString(), scope -> value)));
            }
        }
        if (goals.isEmpty() || random.nextInt(4) == 0) {
            goals.add(condition(List.of(), 1, true));
        }
        return goals;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String term(List<String> variables) {
        return variables.isEmpty() || random.nextInt(4) == 0 ? pick(OBJECTS) : pick(variables);
    }

    private static Piece<Rational> constant(String text) {
        return new Piece<>(text, scope -> Rational.of(new BigDecimal(text)));
    }

    private Piece<Rational> number() {
        return constant(pick(fewSteps ? NUMBERS : NUMBERS.subList(0, WHOLE_NUMBERS)));
    }

    private static Piece<Rational> fluent(String text) {
        return new Piece<>(text, scope -> scope.state().get(scope.ground(text)));
    }

    private String target(List<String> variables) {
        return random.nextInt(3) == 0 ? "(y)" : "(x " + term(variables) + ")";
    }

    private Piece<Rational> expression(List<String> variables, int depth) {
        return switch (random.nextInt(depth > 0 ? 8 : 5)) {
            case 0, 1 -> number();
            case 2, 3 -> fluent(target(variables));
            case 4 -> fluent("(k " + term(variables) + ")");
            default ->
                operation(
                        pick(fewSteps ? List.of("+", "-", "*", "/") : List.of("+", "-", "*")),
                        expression(variables, depth - 1),
                        expression(variables, depth - 1));
        };
    }

    private static Piece<Rational> operation(String operator, Piece<Rational> left, Piece<Rational> right) {
        return new Piece<>(
                "(" + operator + " " + left.text() + " " + right.text() + ")",
                scope -> compute(operator, left.in().apply(scope), right.in().apply(scope)));
    }

    private static Rational compute(String operator, Rational left, Rational right) {
        if (left == null || right == null) {
            return null;
        }
        return switch (operator) {
            case "+", "increase" -> left.plus(right);
            case "-", "decrease" -> left.minus(right);
            case "*", "scale-up" -> left.times(right);
            default -> left.over(right);
        };
    }

    private Piece<Truth> comparison(List<String> variables) {
        Piece<Rational> left = random.nextInt(3) > 0 ? fluent(target(variables)) : expression(variables, 2);
        return comparison(pick(List.of("<", "<=", "=", ">=", ">")), left, expression(variables, 1));
    }

    private static Piece<Truth> comparison(String relation, Piece<Rational> left, Piece<Rational> right) {
        return new Piece<>("(" + relation + " " + left.text() + " " + right.text() + ")", scope -> {
            Rational difference =
                    compute("-", left.in().apply(scope), right.in().apply(scope));
            boolean holds = difference != null
                    && relation.contains(List.of("<", "=", ">").get(difference.signum() + 1));
            return new Truth(holds, difference != null && !holds);
        });
    }

    private Piece<Truth> condition(List<String> variables, int depth, boolean mayDerive) {
        int kind = random.nextInt(depth > 0 ? 9 : 5);
        if (kind == 0) {
            String atom = "(p " + term(variables) + ")";
            return atom(atom, scope -> scope.state().containsKey(scope.ground(atom)));
        }
        if (kind == 1 && mayDerive) {
            String term = term(variables);
            return atom(
                    "(d " + term + ")",
                    scope -> rule.in()
                            .apply(scope.with("?d", scope.ground(term)))
                            .holds());
        }
        if (kind < 5) {
            return comparison(variables);
        }
        if (kind == 5) {
            Piece<Truth> inner = condition(variables, depth - 1, mayDerive);
            return new Piece<>(
                    "(not " + inner.text() + ")",
                    inner.in().andThen(truth -> new Truth(/* holds= */ truth.fails(), /* fails= */ truth.holds())));
        }
        boolean all = random.nextBoolean();
        if (kind < 8) {
            return junction(
                    all, List.of(condition(variables, depth - 1, mayDerive), condition(variables, depth, mayDerive)));
        }
        String variable = "?q" + depth;
        Piece<Truth> body = condition(extended(variables, variable), depth - 1, mayDerive);
        return new Piece<>(
                (all ? "(forall (" : "(exists (") + variable + ") " + body.text() + ")",
                scope -> combine(
                        all,
                        OBJECTS.stream()
                                .map(object -> body.in().apply(scope.with(variable, object)))
                                .toList()));
    }

    private static List<String> extended(List<String> variables, String variable) {
        List<String> extended = new ArrayList<>(variables);
        extended.add(variable);
        return extended;
    }

    private static Piece<Truth> atom(String text, Function<Scope, Boolean> holds) {
        return new Piece<>(text, holds.andThen(truth -> new Truth(truth, !truth)));
    }

    private static Piece<Truth> junction(boolean all, List<Piece<Truth>> parts) {
        return new Piece<>(
                (all ? "(and " : "(or ") + texts(parts) + ")",
                scope -> combine(
                        all, parts.stream().map(part -> part.in().apply(scope)).toList()));
    }

    private static <T> String texts(List<Piece<T>> pieces) {
        return String.join(" ", pieces.stream().map(Piece::text).toList());
    }

    private static Truth combine(boolean all, List<Truth> parts) {
        return all
                ? new Truth(
                        parts.stream().allMatch(Truth::holds), parts.stream().anyMatch(Truth::fails))
                : new Truth(
                        parts.stream().anyMatch(Truth::holds), parts.stream().allMatch(Truth::fails));
    }

    private Piece<List<Change>> effects() {
        List<Piece<List<Change>>> parts = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            parts.add(effect(List.of("?o"), 2));
        }
        Piece<Rational> read = fluent(target(List.of("?o")));
        Piece<Rational> price =
                random.nextInt(3) > 0 ? constant(pick(List.of("0", "1", "2.5"))) : operation("*", read, read);
        parts.add(change("increase", COST, fewSteps && random.nextInt(3) == 0 ? expression(List.of("?o"), 1) : price));
        if (fewSteps) {
            parts.add(change("decrease", "(left)", constant("1")));
        }
        return new Piece<>(
                "(and " + texts(parts) + ")",
                scope -> parts.stream()
                        .flatMap(part -> part.in().apply(scope).stream())
                        .toList());
    }

    /** At depth 2 it may be quantified, and from depth 1 conditional. */
    private Piece<List<Change>> effect(List<String> variables, int depth) {
        int kind = random.nextInt(8);
        if (kind == 0 && depth > 1) {
            Piece<List<Change>> body = effect(extended(variables, "?e"), 1);
            return new Piece<>(
                    "(forall (?e) " + body.text() + ")",
                    scope -> OBJECTS.stream()
                            .flatMap(object -> body.in().apply(scope.with("?e", object)).stream())
                            .toList());
        }
        if (kind < 3 && depth > 0) {
            Piece<Truth> guard = condition(variables, 1, true);
            Piece<List<Change>> body = effect(variables, 0);
            return new Piece<>(
                    "(when " + guard.text() + " " + body.text() + ")",
                    scope -> guard.in().apply(scope).holds() ? body.in().apply(scope) : List.of());
        }
        if (kind == 3) {
            String atom = "(p " + term(variables) + ")";
            boolean adds = random.nextInt(3) > 0;
            return new Piece<>(
                    adds ? atom : "(not " + atom + ")",
                    scope -> List.of(new Change(adds ? "add" : "delete", scope.ground(atom), Rational.ONE)));
        }
        List<String> kinds =
                List.of("increase", "increase", "decrease", "decrease", "assign", "assign", "scale-up", "scale-down");
        return change(
                pick(fewSteps ? kinds : kinds.subList(0, kinds.size() - 1)),
                target(variables),
                random.nextBoolean() ? number() : expression(variables, 1));
    }

    private static Piece<List<Change>> change(String kind, String target, Piece<Rational> amount) {
        return new Piece<>(
                "(" + kind + " " + target + " " + amount.text() + ")",
                scope -> List.of(
                        new Change(kind, scope.ground(target), amount.in().apply(scope))));
    }

    /** What every action also asks for, which keeps the task finite. */
    private Piece<Truth> limit() {
        if (fewSteps) {
            return comparison(">", fluent("(left)"), constant("0"));
        }
        List<Piece<Truth>> ranges = new ArrayList<>();
        for (String fluent : List.of("(x a)", "(x b)", "(y)")) {
            ranges.add(comparison("<=", fluent(fluent), constant("3")));
            ranges.add(comparison(">=", fluent(fluent), constant("-2")));
        }
        return junction(true, ranges);
    }

    /** The last action never applies. It makes x and y numbers that are read and changed, whatever the others do. */
    String domain() {
        StringBuilder text = new StringBuilder("""
                (define (domain random) (:requirements :adl :fluents :derived-predicates) (:constants a b)
                (:predicates (p ?o) (d ?o) (never)) (:functions (x ?o) (y) (k ?o) (cost) (left))
                """);
        text.append("(:derived (d ?d) ").append(rule.text()).append(")\n");
        for (int i = 0; i < actions.size(); i++) {
            text.append("(:action act%d :parameters (?o)\n :precondition (and %s %s)\n :effect %s)\n"
                    .formatted(
                            i,
                            limit().text(),
                            actions.get(i).precondition().text(),
                            actions.get(i).effect().text()));
        }
        return text + "(:action idle :precondition (never) :effect (and (assign (x a) (y)) (assign (y) (x a)))))\n";
    }

    String problem() {
        StringBuilder values = new StringBuilder();
        initial.forEach((fluent, value) -> values.append("(= %s %s)".formatted(fluent, value)));
        return "(define (problem random) (:domain random) (:init %s)\n(:goal %s)\n(:metric %s %s))"
                .formatted(values, goal.text(), maximizes ? "maximize" : "minimize", metric.text());
    }

    private Map<String, Rational> start() {
        Map<String, Rational> state = new TreeMap<>(initial);
        state.put(STEPS, Rational.ZERO);
        return state;
    }

    /** The next state, or null if the action does not apply. */
    private Map<String, Rational> apply(Map<String, Rational> state, Schema action, String object) {
        Scope scope = new Scope(state, Map.of("?o", object));
        if (!limit().in().apply(scope).holds()
                || !action.precondition().in().apply(scope).holds()) {
            return null;
        }
        List<Change> changes = action.effect().in().apply(scope);
        Map<String, Rational> next = new TreeMap<>(state);
        changes.stream()
                .filter(change -> change.kind().equals("delete"))
                .forEach(change -> next.remove(change.target()));
        for (Change change : changes) {
            if (change.kind().equals("add")) {
                next.put(change.target(), Rational.ONE);
            } else if (!change.kind().equals("delete")) {
                Rational value = change.kind().equals("assign")
                        ? change.amount()
                        : compute(change.kind(), next.get(change.target()), change.amount());
                boolean clashes = !change.kind().endsWith("crease")
                        && changes.stream()
                                        .filter(other -> other.target().equals(change.target()))
                                        .count()
                                > 1;
                if (value == null || clashes) {
                    return null;
                }
                next.put(change.target(), value);
            }
        }
        next.merge(STEPS, Rational.ONE, Rational::plus);
        return next;
    }

    private Rational metricIn(Map<String, Rational> state) {
        return metric.in().apply(new Scope(state, Map.of()));
    }

    /** The metric of a goal state, or null. */
    private Rational worth(Map<String, Rational> state) {
        return goal.in().apply(new Scope(state, Map.of())).holds() ? metricIn(state) : null;
    }

    /** The metric at the end of a plan, or null if it is no plan. */
    Rational replay(List<String> steps) {
        Map<String, Rational> state = after(steps);
        return state == null ? null : worth(state);
    }

    /** The state that some steps lead to, or null if one does not apply. */
    Map<String, Rational> after(List<String> steps) {
        Map<String, Rational> state = start();
        for (int i = 0; i < steps.size() && state != null; i++) {
            String[] words = steps.get(i).split(" ", -1);
            state = apply(state, actions.get(Integer.parseInt(words[0].substring("act".length()))), words[1]);
        }
        return state;
    }

    /** The best metric of any plan, or null if there is none. It goes through all paths, or by Dijkstra's algorithm. */
    Rational optimum() {
        PriorityQueue<Map<String, Rational>> open = new PriorityQueue<>(
                (first, second) -> fewSteps ? 0 : metricIn(first).compare(metricIn(second)));
        Set<Map<String, Rational>> closed = new HashSet<>();
        Rational best = null;
        for (Map<String, Rational> state = start(); state != null; state = open.poll()) {
            Map<String, Rational> key = new TreeMap<>(state);
            if (!fewSteps) {
                key.keySet().removeAll(List.of(COST, STEPS));
            }
            if (!closed.add(key)) {
                continue;
            }
            Rational worth = worth(state);
            if (worth != null && (best == null || worth.compare(best) == (maximizes ? 1 : -1))) {
                best = worth;
            }
            for (Schema action : actions) {
                for (String object : OBJECTS) {
                    Map<String, Rational> next = apply(state, action, object);
                    if (next != null) {
                        open.add(next);
                    }
                }
            }
        }
        return best;
    }
}
