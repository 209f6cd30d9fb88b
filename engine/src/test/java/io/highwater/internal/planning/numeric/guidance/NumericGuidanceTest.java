package io.highwater.internal.planning.numeric.guidance;

import static io.highwater.internal.planning.Techniques.assertBoundsLength;
import static io.highwater.internal.planning.Techniques.assertBoundsWork;

import io.highwater.Task;
import io.highwater.internal.planning.model.Technique;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** For each numeric technique, a task that needs it. */
@Timeout(120)
class NumericGuidanceTest {
    private static final String DIALS = """
            (:functions (value ?d))
            (:action up :parameters (?d) :precondition (< (value ?d) 100) :effect (increase (value ?d) 1))
            (:action down :parameters (?d) :precondition (> (value ?d) 0) :effect (decrease (value ?d) 1))
            """;

    private static Task task(String domain, int objects, String init, String goal) {
        return Task.pddlText(
                "(define (domain d) (:requirements :adl :fluents) " + domain + ")",
                "(define (problem p) (:domain d) (:objects " + each(objects, i -> "o" + i) + ") (:init " + init
                        + ") (:goal (and " + goal + ")))");
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    /** One goal at a time drags the dials back and forth. Descent on all goals makes them meet in the middle. */
    @Test
    void descentMovesDialsToACommonValueDirectly() throws Exception {
        int dials = 8;
        Task task = task(
                DIALS,
                dials,
                each(dials, i -> "(= (value o" + i + ") " + i * 37 % 100 + ")"),
                each(dials, i -> each(i, j -> "(= (value o" + i + ") (value o" + j + "))")));
        assertBoundsLength(Technique.DESCENT, task, 220);
    }

    /** Raising a dial above its left neighbour spoils the order with its right one: the distance has local minima. */
    @Test
    void breakoutsPutDialsInOrder() throws Exception {
        int dials = 20;
        Task task = task(
                DIALS.replace("100", "" + 2 * dials),
                dials,
                each(dials, i -> "(= (value o" + i + ") " + 2 * (dials - 1 - i) + ")"),
                each(dials - 1, i -> "(<= (+ (value o" + i + ") 1) (value o" + (i + 1) + "))"));
        assertBoundsWork(Technique.BREAKOUTS, task, 10_000);
    }

    /** The shortest plan speeds up 3 times and moves 4 times. The way is too short for an investment. */
    @Test
    void accelerationRaisesASpeedBeforeALongWay() throws Exception {
        String domain = """
                (:functions (x) (speed))
                (:action move :effect (increase (x) (speed)))
                (:action faster :effect (increase (speed) 1))
                """;
        assertBoundsLength(Technique.ACCELERATION, task(domain, 1, "(= (x) 0) (= (speed) 1)", "(>= (x) 15)"), 8);
    }

    /** A relaxed plan is at the depot and at every site at once, so it cannot be followed. */
    @Test
    void theGoalStackFetchesAndDelivers() throws Exception {
        String domain = """
                (:functions (x) (y) (load) (site-x ?s) (site-y ?s) (bricks ?s))
                (:action east :precondition (< (x) 20) :effect (increase (x) 1))
                (:action west :precondition (> (x) 0) :effect (decrease (x) 1))
                (:action north :precondition (< (y) 20) :effect (increase (y) 1))
                (:action south :precondition (> (y) 0) :effect (decrease (y) 1))
                (:action fetch :precondition (and (= (x) 0) (= (y) 0) (< (load) 5)) :effect (increase (load) 1))
                (:action lay :parameters (?s) :precondition (and (= (x) (site-x ?s)) (= (y) (site-y ?s)) (>= (load) 1))
                  :effect (and (decrease (load) 1) (increase (bricks ?s) 1)))
                """;
        int sites = 6;
        String init = "(= (x) 10) (= (y) 10) (= (load) 0)"
                + each(sites, i -> "(= (bricks o" + i + ") 0)")
                + each(sites, i -> "(= (site-x o" + i + ") " + (5 + i * 7 % 15) + ")")
                + each(sites, i -> "(= (site-y o" + i + ") " + (5 + i * 11 % 15) + ")");
        Task task = task(domain, sites, init, each(sites, i -> "(>= (bricks o" + i + ") 4)"));
        assertBoundsWork(Technique.GOAL_STACK, task, 7_000);
    }

    /** Each load makes its pit one step deeper. The richest pit alone takes over 3,600 steps. */
    @Test
    void risingPricesSpreadTheDiggingOverPits() throws Exception {
        String domain = """
                (:functions (ore) (below) (depth ?p) (yield ?p))
                (:action dig :parameters (?p) :precondition (<= (below) 0)
                  :effect (and (increase (ore) (yield ?p)) (increase (depth ?p) 1) (increase (below) (depth ?p))))
                (:action climb :precondition (>= (below) 1) :effect (decrease (below) 1))
                """;
        String init = "(= (ore) 0) (= (below) 0)"
                + each(5, i -> "(= (depth o" + i + ") 1) (= (yield o" + i + ") " + (10 - i) + ")");
        assertBoundsLength(Technique.RISING_PRICES, task(domain, 5, init, "(>= (ore) 850)"), 1400);
    }

    /** The fan hardly cools the kiln. If its gain is taken to become 1, it looks like two steps to the goal in every state. */
    @Test
    void futureGainsKeepAFeebleFanFromMisleadingTheSearch() throws Exception {
        String domain = """
                (:predicates (open) (lit ?l)) (:functions (heat) (fan) (power))
                (:action open :precondition (not (open)) :effect (open))
                (:action vent :precondition (open) :effect (and (not (open)) (decrease (heat) (* 0.02 (power)))))
                (:action blow :precondition (<= (fan) 0.001) :effect (decrease (heat) (* 0.001 (fan))))
                (:action spin :effect (increase (fan) (* 0.001 (power))))
                (:action boost :precondition (> (heat) 5) :effect (increase (power) 1))
                (:action light :parameters (?l) :effect (and (lit ?l) (increase (heat) (* 0.001 (fan)))))
                """;
        Task task = task(domain, 1, "(= (heat) 1) (= (fan) 0) (= (power) 1)", "(<= (heat) 0)");
        assertBoundsWork(Technique.FUTURE_GAINS, task, 4760);
    }

    /** Many orders of buying and selling reach the same day with the same stock, and differ only in the cash. */
    @Test
    void dominancePostponesATraderWithLessCash() throws Exception {
        String domain = """
                (:predicates (today ?d) (follows ?d ?e))
                (:functions (cash) (stock) (price ?d))
                (:action wait :parameters (?d ?e) :precondition (and (today ?d) (follows ?d ?e))
                  :effect (and (not (today ?d)) (today ?e)))
                (:action buy :parameters (?d) :precondition (and (today ?d) (< (stock) 4) (>= (cash) (+ (price ?d) 1)))
                  :effect (and (increase (stock) 1) (decrease (cash) (+ (price ?d) 1))))
                (:action sell :parameters (?d) :precondition (and (today ?d) (>= (stock) 1))
                  :effect (and (decrease (stock) 1) (increase (cash) (price ?d))))
                """;
        int days = 24;
        String init = "(today o0) (= (cash) 500) (= (stock) 0)"
                + each(days - 1, i -> "(follows o" + i + " o" + (i + 1) + ")")
                + each(days, i -> "(= (price o" + i + ") " + (10 + i * 7 % 17) + ")");
        assertBoundsWork(Technique.RESOURCE_DOMINANCE, task(domain, days, init, "(>= (cash) 848)"), 80_000);
    }

    /** The relaxation never runs out of charge, so it cannot see that a state is too far from the charger. */
    @Test
    void theRunOutPenaltyKeepsARobotWithinReachOfItsCharger() throws Exception {
        String domain = """
                (:predicates (seen ?s))
                (:functions (x) (y) (charge) (site-x ?s) (site-y ?s))
                (:action east :precondition (and (>= (charge) 1) (< (x) 5))
                  :effect (and (increase (x) 1) (decrease (charge) 1)))
                (:action west :precondition (and (>= (charge) 1) (> (x) 0))
                  :effect (and (decrease (x) 1) (decrease (charge) 1)))
                (:action north :precondition (and (>= (charge) 1) (< (y) 5))
                  :effect (and (increase (y) 1) (decrease (charge) 1)))
                (:action south :precondition (and (>= (charge) 1) (> (y) 0))
                  :effect (and (decrease (y) 1) (decrease (charge) 1)))
                (:action look :parameters (?s)
                  :precondition (and (>= (charge) 1) (= (x) (site-x ?s)) (= (y) (site-y ?s)))
                  :effect (and (seen ?s) (decrease (charge) 1)))
                (:action recharge :precondition (and (= (x) 0) (= (y) 0)) :effect (assign (charge) 21))
                """;
        int sites = 36;
        String init = "(= (x) 0) (= (y) 0) (= (charge) 21)"
                + each(sites, i -> "(= (site-x o" + i + ") " + i % 6 + ") (= (site-y o" + i + ") " + i / 6 + ")");
        Task task = task(domain, sites, init, "(= (x) 0) (= (y) 0)" + each(sites, i -> "(seen o" + i + ")"));
        assertBoundsWork(Technique.RUN_OUT_PENALTY, task, 25_000);
    }

    private static Task reported(String name) {
        return Task.pddl(Path.of("src/test/resources/pddl/reported", name, "problem.pddl"));
    }

    /** A hive costs jars, so buying one first leads away from the goal. The shortest plan has 171 steps. */
    @Test
    void investmentBuysHivesBeforeALongHarvest() throws Exception {
        assertBoundsLength(Technique.INVESTMENT, reported("rate-can-be-raised"), 200);
    }

    @ParameterizedTest
    @EnumSource(names = {"DEADLINES", "DISPATCHING"})
    void robotsServeTheMostUrgentOrderFirst(Technique technique) throws Exception {
        assertBoundsWork(technique, reported("orders-with-deadlines"), 90_000);
    }

    /** A drill is bought in one place and set up in another, so an investment takes several steps. */
    @Test
    void investmentFetchesDrillsBeforeALongDig() throws Exception {
        String domain = """
                (:predicates (at-pit) (at-shop) (kit)) (:functions (ore) (drills))
                (:action dig :precondition (at-pit) :effect (increase (ore) (* 2 (drills))))
                (:action to-shop :precondition (at-pit) :effect (and (at-shop) (not (at-pit))))
                (:action to-pit :precondition (at-shop) :effect (and (at-pit) (not (at-shop))))
                (:action buy :precondition (and (at-shop) (not (kit)) (>= (ore) 15))
                  :effect (and (kit) (decrease (ore) 15)))
                (:action install :precondition (and (at-pit) (kit)) :effect (and (not (kit)) (increase (drills) 1)))
                """;
        assertBoundsLength(
                Technique.INVESTMENT, task(domain, 1, "(at-pit) (= (ore) 0) (= (drills) 1)", "(>= (ore) 20000)"), 500);
    }

    /** Two presses print jobs that are due in an order of their own, and a change of ink takes time. */
    @ParameterizedTest
    @EnumSource(names = {"DEADLINES", "DISPATCHING"})
    void pressesPrintTheMostUrgentJobFirst(Technique technique) throws Exception {
        String domain = """
                (:constants left right red blue) (:predicates (ink ?i) (loaded ?p ?i) (needs ?j ?i) (printed ?j))
                (:functions (clock ?p) (length ?j) (due ?j))
                (:action change :parameters (?p ?i ?k) :precondition (and (loaded ?p ?i) (ink ?k) (not (= ?i ?k)))
                  :effect (and (not (loaded ?p ?i)) (loaded ?p ?k) (increase (clock ?p) 3)))
                (:action print :parameters (?p ?j ?i)
                  :precondition (and (loaded ?p ?i) (needs ?j ?i) (<= (+ (clock ?p) (length ?j)) (due ?j)))
                  :effect (and (printed ?j) (increase (clock ?p) (length ?j))))
                """;
        int jobs = 30;
        String init = "(ink red) (ink blue) (loaded left red) (loaded right red) (= (clock left) 0) (= (clock right) 0)"
                + each(
                        jobs,
                        i -> "(needs o%d %s) (= (length o%1$d) %d) (= (due o%1$d) %d)"
                                .formatted(i, i % 3 == 0 ? "blue" : "red", 3 + i % 5, 10 + 3 * (i * 7 % jobs)));
        assertBoundsWork(technique, task(domain, jobs, init, each(jobs, i -> "(printed o" + i + ")")), 5_000);
    }
}
