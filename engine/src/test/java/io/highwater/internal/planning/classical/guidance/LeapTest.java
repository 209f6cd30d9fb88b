package io.highwater.internal.planning.classical.guidance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.improvement.StripsEditor;
import io.highwater.internal.planning.classical.pruning.counting.Counting;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.PathShortener;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LeapTest {
    private static final int PARCELS = 24;
    private static final int TOWNS = 12;

    private static final String COURIER = """
            (define (domain courier) (:types parcel town)
              (:predicates (in ?t - town) (lies ?p - parcel ?t - town) (held ?p - parcel) (free))
              (:action ride :parameters (?a ?b - town) :precondition (in ?a) :effect (and (not (in ?a)) (in ?b)))
              (:action take :parameters (?p - parcel ?t - town) :precondition (and (in ?t) (lies ?p ?t) (free))
                :effect (and (held ?p) (not (lies ?p ?t)) (not (free))))
              (:action leave :parameters (?p - parcel ?t - town) :precondition (and (in ?t) (held ?p))
                :effect (and (lies ?p ?t) (free) (not (held ?p)))))""";

    private static final String LAMPS = """
            (define (domain lamps) (:types cell lamp)
              (:predicates (full ?c - cell) (fits ?c - cell ?l - lamp) (lit ?l - lamp))
              (:action light :parameters (?l - lamp ?c - cell) :precondition (and (full ?c) (fits ?c ?l))
                :effect (and (lit ?l) (not (full ?c)))))""";

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    private static PackedTask ground(String domain, String problem) throws InputException {
        return new PackedTask(Grounder.ground(PddlReader.parse(domain, problem, warning -> {}), warning -> {})
                .task());
    }

    /** A courier who carries one parcel at a time needs at most four steps for each. */
    private static PackedTask courier() throws InputException {
        SplittableRandom random = new SplittableRandom(1);
        return ground(
                COURIER,
                "(define (problem p) (:domain courier) (:objects %s - parcel %s - town) (:init (in t0) (free) %s) (:goal (and %s)))"
                        .formatted(
                                each(PARCELS, i -> "p" + i),
                                each(TOWNS, i -> "t" + i),
                                each(PARCELS, i -> "(lies p" + i + " t" + random.nextInt(TOWNS) + ")"),
                                each(PARCELS, i -> "(lies p" + i + " t" + random.nextInt(TOWNS) + ")")));
    }

    private static ClassicalProblem guided(PackedTask task) {
        return new ClassicalProblem(
                task, Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, Assertions::fail), true);
    }

    /** Leaps from a state, which it overwrites, and returns the way. */
    private static IntArrayList leap(ClassicalProblem problem, Guide guide, long[] state) {
        int[] h = new int[1];
        guide.evaluator().evaluate(state, 1, h);
        IntArrayList way = new IntArrayList();
        if (h[0] != Evaluator.DEAD_END) {
            guide.leap(0, state, new long[problem.pathDataWords()], way);
        }
        return way;
    }

    @Test
    void aLeapIsAPathToWhereItLands() {
        for (int seed = 0; seed < 600; seed++) {
            PackedTask task = new PackedTask(RandomTasks.create(seed, seed % 3 == 0, 0, 1, 5));
            ClassicalProblem problem = guided(task);
            Guide guide = problem.newGuide(new WorkClock());
            OperatorSpace space = task.newTransitions();
            long[] landing = problem.initialState();
            long[] state = problem.initialState();
            for (int leaps = 0; leaps < 3; leaps++) {
                for (int operator : leap(problem, guide, landing)) {
                    assertTrue(space.isApplicable(state, operator), "seed " + seed);
                    space.advance(state, operator, new Successors(state.length));
                }
                assertArrayEquals(state, landing, "seed " + seed);
            }
        }
    }

    @Test
    void aLeapGoesOnlyWhereThereIsSomethingToDo() throws Exception {
        PackedTask task = courier();
        Callable<Boolean> delivers = () -> {
            ClassicalProblem problem = guided(task);
            IntList way = leap(problem, problem.newGuide(new WorkClock()), problem.initialState());
            return SmallTasks.isPlan(task, way) && way.size() <= 4 * PARCELS;
        };
        assertTrue(delivers.call());
        assertFalse(Techniques.without(Technique.AIMED_LEAPS, delivers));
    }

    /** The relaxed plan gives the first cell to every lamp, but the last two lamps fit only the first two cells. */
    @Test
    void aLeapGoesRoundTheDeadEndsThatCountingShows() throws InputException {
        PackedTask task = ground(
                LAMPS,
                "(define (problem p) (:domain lamps) (:objects %s - cell %s - lamp) (:init %s %s) (:goal (and %s)))"
                        .formatted(
                                each(5, i -> "c" + i),
                                each(5, i -> "l" + i),
                                each(5, i -> "(full c" + i + ")"),
                                each(5, l -> each(l < 3 ? 5 : 2, c -> "(fits c" + c + " l" + l + ")")),
                                each(5, i -> "(lit l" + i + ")")));
        ClassicalProblem problem = guided(task);
        assertTrue(leap(problem, problem.newGuide(new WorkClock()), problem.initialState())
                        .size()
                < 5);
        problem.setCounting(Counting.of(task.task()));
        assertTrue(SmallTasks.isPlan(task, leap(problem, problem.newGuide(new WorkClock()), problem.initialState())));
    }

    /** A painter cannot step on paint, so a corridor must be painted from its far end. */
    @Test
    void aLeapLeavesOutTheGoalsThatMustWait() throws InputException {
        PackedTask task = ground(
                """
                (define (domain corridor) (:predicates (at ?c) (next ?c ?d) (bare ?c) (painted ?c))
                  (:action walk :parameters (?c ?d) :precondition (and (at ?c) (bare ?d) (or (next ?c ?d) (next ?d ?c)))
                    :effect (and (at ?d) (not (at ?c))))
                  (:action paint :parameters (?c ?d) :precondition (and (at ?c) (next ?c ?d) (bare ?d))
                    :effect (and (painted ?d) (not (bare ?d)))))""",
                "(define (problem p) (:domain corridor) (:objects %s) (:init (at c0) %s %s) (:goal (and %s)))"
                        .formatted(
                                each(16, i -> "c" + i),
                                each(16, i -> "(bare c" + i + ")"),
                                each(15, i -> "(next c" + i + " c" + (i + 1) + ")"),
                                each(15, i -> "(painted c" + (i + 1) + ")")));
        ClassicalProblem problem = guided(task);
        problem.setDeadEnds(Pruning.of(task.task(), Pruning.THOROUGH).deadEnds());
        IntArrayList way = leap(problem, problem.newGuide(new WorkClock()), problem.initialState());
        assertEquals("paint c14 c15", task.task().operators().name(way.topInt()));
    }

    /** Rides round and back to where the state has the courier. */
    private static void addDetour(PackedTask task, long[] state, int rides, IntList steps) {
        OperatorSpace space = task.newTransitions();
        Operators operators = task.task().operators();
        long[] at = state.clone();
        IntArrayList applicable = new IntArrayList();
        String home = "";
        for (int ride = 1; ride <= rides; ride++) {
            space.applicable(at, applicable);
            String end = ride == rides ? home : "";
            String avoided = ride == rides || ride == 1 ? "?" : home;
            applicable.removeIf(o -> !operators.name(o).startsWith("ride")
                    || !operators.name(o).endsWith(end)
                    || operators.name(o).endsWith(avoided));
            int operator = applicable.getInt(ride % applicable.size());
            home = ride == 1 ? " " + operators.name(operator).split(" ", -1)[1] : home;
            steps.add(operator);
            space.advance(at, operator, new Successors(at.length));
        }
    }

    @Test
    void aVeryLongFirstPlanIsRepairedHoweverShortTheSearchWas() throws InputException {
        PackedTask task = courier();
        ClassicalProblem problem = guided(task);
        long[] state = problem.initialState();
        IntList plan = new IntArrayList();
        for (int operator : leap(problem, problem.newGuide(new WorkClock()), problem.initialState())) {
            addDetour(task, state, 400, plan);
            plan.add(operator);
            task.newTransitions().advance(state, operator, new Successors(state.length));
        }
        assertTrue(plan.size() > 30_000 && SmallTasks.isPlan(task, plan));
        IntList shorter = PathShortener.shorten(new StripsEditor(task, new WorkClock()), plan, found -> {});
        assertTrue(SmallTasks.isPlan(task, shorter));
        assertTrue(shorter.size() <= 4 * PARCELS, shorter.size() + " steps");
    }
}
