package io.highwater.internal.planning.numeric;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small random task against clocks, both as PDDL and with an exact search that shares nothing with the planner. The clock x only
 * rises, y only falls, and u has no value until an action assigns one. Nothing bounds them, so most tasks have endless states.
 * Numbers are kept in tenths, which doubles cannot hold exactly, and y without its sign.
 */
public final class RandomErrands {
    private static final int ATOMS = 5;
    private static final List<String> FLUENTS = List.of("(x)", "(y)", "(u)");
    private static final int Y = 1;
    private static final int U = 2;
    private static final int UNDEFINED = -1;

    /** The exact search leaves out states with a larger number. It is many times the largest bound. */
    private static final int HORIZON = 40;

    private record State(int atoms, List<Integer> numbers) {}

    /** {@code first + factor * second RELATION bound}. */
    private record Bound(int first, int factor, int second, String relation, int bound) {}

    /** Adds an amount to a fluent, or assigns it, if the guard's atoms hold. With a source, the amount is that fluent's value. */
    private record Change(int fluent, boolean assigns, int amount, Integer source, int guard) {}

    /** Sets of atoms are bits. */
    private record Action(int needs, List<Bound> bounds, int adds, int deletes, List<Change> changes) {}

    private final SplittableRandom random;
    private final List<Action> actions = new ArrayList<>();
    private final State start;
    private final int goal;
    private final List<Bound> goalBounds;

    public RandomErrands(long seed) {
        random = new SplittableRandom(seed);
        start = new State(1, List.of(random.nextInt(2), random.nextInt(2), UNDEFINED));
        for (int count = 6 + random.nextInt(4); count > 0; count--) {
            int adds = 1 + count % (ATOMS - 1);
            int needs = 1 << random.nextInt(adds) | rarely(atom());
            List<Change> changes = new ArrayList<>(List.of(delay()));
            if (random.nextInt(5) == 0) {
                changes.add(new Change(U, random.nextInt(3) == 0, 1, sourceAmong(U, 0), rarely(atom())));
            }
            actions.add(new Action(needs, bounds(2), 1 << adds, rarely(atom()) & ~(1 << adds), changes));
        }
        goal = 1 << (ATOMS - 1) | atom();
        goalBounds = bounds(5);
    }

    private int atom() {
        return 1 << random.nextInt(ATOMS);
    }

    private int rarely(int value) {
        return random.nextInt(5) == 0 ? value : 0;
    }

    private Integer sourceAmong(int first, int second) {
        return random.nextInt(10) > 0 ? null : random.nextBoolean() ? first : second;
    }

    private Change delay() {
        return new Change(rarely(Y), false, random.nextInt(4), sourceAmong(0, Y), rarely(atom()));
    }

    /** One bound in so many times, and otherwise none. */
    private List<Bound> bounds(int odds) {
        String relation = List.of("<=", "<=", "<=", "<", "<", ">=", ">", "=").get(random.nextInt(8));
        Bound bound = new Bound(
                random.nextInt(12) == 0 ? U : rarely(Y),
                rarely(random.nextInt(-1, 3)),
                random.nextInt(2),
                relation,
                random.nextInt(8));
        return random.nextInt(odds) == 0 ? List.of(bound) : List.of();
    }

    /** The domain and the problem, with more in {@code :init}. */
    public String pddl(String init) {
        StringBuilder domain = new StringBuilder("(define (domain d) (:predicates " + atoms((1 << ATOMS) - 1, "%s")
                + "(never)) (:functions (x) (y) (u))\n");
        // This action never applies. It makes u a number that is read and changed, whatever the others do.
        domain.append("(:action idle :precondition (and (never) (> (u) 0)) :effect (assign (u) 0))\n");
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            domain.append("(:action a%d :precondition %s :effect (and %s %s %s))\n"
                    .formatted(
                            i,
                            condition(action.needs(), action.bounds()),
                            atoms(action.adds(), "%s"),
                            atoms(action.deletes(), "(not %s)"),
                            action.changes().stream().map(RandomErrands::text).collect(Collectors.joining())));
        }
        return domain
                + ") (define (problem p) (:domain d) (:init (p0) %s (= (x) %s) (= (y) %s)) (:goal %s))"
                        .formatted(
                                init,
                                start.numbers().get(0) / 10.0,
                                -start.numbers().get(Y) / 10.0,
                                condition(goal, goalBounds));
    }

    private static String atoms(int set, String format) {
        return IntStream.range(0, ATOMS)
                .filter(atom -> (set >> atom & 1) != 0)
                .mapToObj(atom -> format.formatted("(p" + atom + ")"))
                .collect(Collectors.joining());
    }

    private static String size(int fluent) {
        return fluent == Y ? "(- (y))" : FLUENTS.get(fluent);
    }

    private static String condition(int atoms, List<Bound> bounds) {
        StringBuilder text = new StringBuilder("(and " + atoms(atoms, "%s"));
        for (Bound bound : bounds) {
            String sum = bound.factor() == 0
                    ? size(bound.first())
                    : "(+ %s (* %d %s))".formatted(size(bound.first()), bound.factor(), size(bound.second()));
            text.append("(%s %s %s)".formatted(bound.relation(), sum, bound.bound() / 10.0));
        }
        return text + ")";
    }

    private static String text(Change change) {
        String effect = "(%s %s %s)"
                .formatted(
                        change.assigns() ? "assign" : change.fluent() == Y ? "decrease" : "increase",
                        FLUENTS.get(change.fluent()),
                        change.source() == null ? change.amount() / 10.0 : size(change.source()));
        return change.guard() == 0 ? effect : "(when " + atoms(change.guard(), "%s") + effect + ")";
    }

    private static boolean holds(int atoms, List<Bound> bounds, State state) {
        return (atoms & ~state.atoms()) == 0 && bounds.stream().allMatch(bound -> holds(bound, state.numbers()));
    }

    private static boolean holds(Bound bound, List<Integer> numbers) {
        int order = Integer.compare(
                numbers.get(bound.first()) + bound.factor() * numbers.get(bound.second()), bound.bound());
        return numbers.get(bound.first()) != UNDEFINED && bound.relation().indexOf("<=>".charAt(order + 1)) >= 0;
    }

    /** The next state, or null if the action does not apply. */
    private static State apply(Action action, State state) {
        if (!holds(action.needs(), action.bounds(), state)) {
            return null;
        }
        List<Integer> numbers = new ArrayList<>(state.numbers());
        for (Change change : action.changes()) {
            int old = change.assigns() ? 0 : numbers.get(change.fluent());
            int amount =
                    change.source() == null ? change.amount() : state.numbers().get(change.source());
            if (holds(change.guard(), List.of(), state)) {
                if (old == UNDEFINED || amount == UNDEFINED) {
                    return null;
                }
                numbers.set(change.fluent(), old + amount);
            }
        }
        return new State((state.atoms() & ~action.deletes()) | action.adds(), numbers);
    }

    /** The length of the shortest plan within the horizon, by breadth-first search. */
    OptionalInt shortest() {
        Map<State, Integer> depths = new HashMap<>(Map.of(start, 0));
        ArrayDeque<State> open = new ArrayDeque<>();
        for (State state = start; state != null; state = open.poll()) {
            if (holds(goal, goalBounds, state)) {
                return OptionalInt.of(depths.get(state));
            }
            for (Action action : actions) {
                State next = apply(action, state);
                if (next != null
                        && Collections.max(next.numbers()) <= HORIZON
                        && depths.putIfAbsent(next, depths.get(state) + 1) == null) {
                    open.add(next);
                }
            }
        }
        return OptionalInt.empty();
    }
}
