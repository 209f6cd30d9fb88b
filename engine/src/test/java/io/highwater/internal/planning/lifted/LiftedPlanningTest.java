package io.highwater.internal.planning.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Algorithm;
import io.highwater.Grounding;
import io.highwater.Heuristic;
import io.highwater.Listener;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whole runs of the planner, which validates each plan against the task as it is written. */
@Timeout(120)
class LiftedPlanningTest {
    private static final String COURIER = """
            (define (domain courier) (:requirements :typing :action-costs) (:types place parcel)
            (:predicates (at ?l - place) (road ?a ?b - place) (lies ?p - parcel ?l - place) (held ?p - parcel) (free))
            (:action drive :parameters (?a ?b - place) :precondition (and (at ?a) (road ?a ?b))
              :effect (and (not (at ?a)) (at ?b)))
            (:action take :parameters (?p - parcel ?l - place) :precondition (and (at ?l) (lies ?p ?l) (free))
              :effect (and (not (lies ?p ?l)) (not (free)) (held ?p)))
            (:action leave :parameters (?p - parcel ?l - place) :precondition (and (at ?l) (held ?p))
              :effect (and (not (held ?p)) (free) (lies ?p ?l))))
            """;

    /** Each job uses up a ticket, though a relaxed plan makes do with one. */
    private static final String TICKETS = """
            (define (domain tickets) (:requirements :typing) (:types job ticket)
            (:predicates (unused ?t - ticket) (done ?j - job))
            (:action work :parameters (?j - job ?t - ticket) :precondition (unused ?t)
              :effect (and (not (unused ?t)) (done ?j))))
            """;

    /** What a run came to, and what its listener heard. */
    private record Run(Result<Plan> result, List<String> events) {
        List<String> steps() {
            return result.solution().orElseThrow().steps();
        }
    }

    private static Run run(String domain, String problem, Options.Builder options) throws TaskException {
        List<String> events = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void onGrounded(int variables, int operators, int axioms) {
                events.add("ground");
            }

            @Override
            public void onLiftedSearch() {
                events.add("lifted");
            }

            @Override
            public void onWarning(String message) {
                if (message.contains("lifted search")) {
                    events.add(message);
                }
            }
        };
        return new Run(new Planner(Task.pddlText(domain, problem), options.build(), listener).solve(), events);
    }

    private static Options.Builder with(Grounding grounding) {
        return Options.builder().threads(1).grounding(grounding);
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    private static String problem(String domain, String objects, String init, String goal) {
        return "(define (problem p) (:domain " + domain + ") (:objects " + objects + ") (:init " + init
                + ") (:goal (and " + goal + ")))";
    }

    /** Parcels at random places on a ring road with a few more roads. */
    private static String courier(long seed, int places, int parcels) {
        Random random = new Random(seed);
        return problem(
                "courier",
                each(places, i -> "l" + i) + " - place " + each(parcels, i -> "p" + i) + " - parcel",
                "(at l0) (free)" + each(places, i -> "(road l" + i + " l" + (i + 1) % places + ")")
                        + each(places, i -> "(road l" + random.nextInt(places) + " l" + random.nextInt(places) + ")")
                        + each(parcels, i -> "(lies p" + i + " l" + random.nextInt(places) + ")"),
                each(parcels, i -> "(lies p" + i + " l" + random.nextInt(places) + ")"));
    }

    private static String tickets(int jobs, int usable, int tickets) {
        return problem(
                "tickets",
                each(jobs, i -> "j" + i) + " - job " + each(tickets, i -> "t" + i) + " - ticket",
                each(usable, i -> "(unused t" + i + ")"),
                each(jobs, i -> "(done j" + i + ")"));
    }

    /** A cursor that moves along one of five axes at a time. */
    private static String gridDomain() {
        String cursor = "(at " + each(5, i -> "?x" + i) + ")";
        return "(define (domain grid) (:predicates " + cursor + " (next ?a ?b))"
                + each(
                        5,
                        axis -> "(:action move" + axis + " :parameters (" + each(5, i -> "?x" + i) + " ?to)"
                                + " :precondition (and " + cursor + " (next ?x" + axis + " ?to))"
                                + " :effect (and (not " + cursor + ")" + cursor.replace("?x" + axis, "?to") + "))")
                + ")";
    }

    private static String grid(int side) {
        return problem(
                "grid",
                each(side, i -> "n" + i),
                "(at n0 n0 n0 n0 n0)" + each(side - 1, i -> "(next n" + i + " n" + (i + 1) + ")"),
                "(at " + each(5, i -> "n" + (side - 1)) + ")");
    }

    @RepeatedTest(60)
    void aTaskHasAPlanLiftedExactlyIfItHasOneGround(RepetitionInfo repetition) throws TaskException {
        RandomSchemas task = new RandomSchemas(HashCommon.murmurHash3((long) repetition.getCurrentRepetition()), false);
        Duration limit = Duration.ofMillis(30);
        Outcome ground = run(task.domain, task.problem, with(Grounding.FULL).workLimit(limit))
                .result()
                .outcome();
        Outcome lifted = run(task.domain, task.problem, with(Grounding.LIFTED).workLimit(limit))
                .result()
                .outcome();
        assertTrue(ground == lifted || ground == Outcome.OUT_OF_TIME || lifted == Outcome.OUT_OF_TIME, task::toString);
    }

    @RepeatedTest(15)
    void theInitialAdditiveHIsTheGroundSearches(RepetitionInfo repetition) throws TaskException {
        String problem = courier(repetition.getCurrentRepetition(), 7, 4);
        Run ground = run(COURIER, problem, with(Grounding.FULL).heuristic(Heuristic.ADD));
        Run lifted = run(COURIER, problem, with(Grounding.LIFTED).heuristic(Heuristic.ADD));
        assertEquals(
                ground.result().statistics().initialH(),
                lifted.result().statistics().initialH());
    }

    @Test
    void aSmallTaskIsGround() throws TaskException {
        assertEquals(
                List.of("ground"),
                run(COURIER, courier(1, 8, 3), with(Grounding.AUTO)).events());
    }

    @Test
    void aTaskWithBillionsOfOperatorsIsNot() throws TaskException {
        Run run = run(gridDomain(), grid(60), with(Grounding.AUTO));
        assertEquals(List.of("lifted"), run.events());
        assertEquals(5 * 59, run.steps().size());
        assertFalse(run.result().optimal());
    }

    /** A block moves from one to another in one step, so 80 blocks have half a million operators. The split rules have no third block. */
    @Test
    void aTaskWhoseRulesAreFarFewerThanItsOperatorsIsSearchedLifted() throws Exception {
        String domain = """
                (define (domain piles) (:predicates (top ?x) (floor ?x) (on ?x ?y))
                  (:action shift :parameters (?x ?from ?to) :precondition (and (top ?x) (top ?to) (on ?x ?from))
                    :effect (and (not (top ?to)) (not (on ?x ?from)) (on ?x ?to) (top ?from)))
                  (:action lift :parameters (?x ?to) :precondition (and (top ?x) (top ?to) (floor ?x))
                    :effect (and (not (top ?to)) (not (floor ?x)) (on ?x ?to))))
                """;
        int blocks = 80;
        String problem = problem(
                "piles",
                each(blocks, i -> "b" + i),
                each(blocks, i -> "(top b" + i + ") (floor b" + i + ")"),
                each(blocks / 2, i -> "(on b" + 2 * i + " b" + (2 * i + 1) + ")"));
        Run run = run(domain, problem, with(Grounding.AUTO));
        assertEquals(List.of("lifted"), run.events());
        assertEquals(blocks / 2, run.steps().size());
        assertEquals(
                List.of("ground"),
                Techniques.without(Technique.GROUND_RULES, () -> run(domain, problem, with(Grounding.AUTO)))
                        .events());

        Program program = new Program(new Universe(new SchemaTask(PddlReader.parse(domain, problem, warning -> {}))));
        program.tryToGround(WorkClock.SECOND);
        assertEquals(Math.pow(blocks, 3) + Math.pow(blocks, 2), program.operators(), 2.0 * blocks * blocks);
    }

    @Test
    void oneThreadRepeatsItsPlanAndSeveralFindOne() throws TaskException {
        String problem = courier(2, 15, 12);
        assertEquals(
                run(COURIER, problem, with(Grounding.LIFTED)).steps(),
                run(COURIER, problem, with(Grounding.LIFTED)).steps());
        assertEquals(
                Outcome.SOLVED,
                run(COURIER, problem, with(Grounding.LIFTED).threads(4))
                        .result()
                        .outcome());
    }

    @Test
    void aPartialTaskWithoutAPlanIsWidened() throws TaskException {
        assertEquals(
                6,
                run(TICKETS, tickets(6, 300, 300), with(Grounding.LIFTED))
                        .steps()
                        .size());
    }

    @Test
    void onlyACompleteSearchShowsThatThereIsNoPlan() throws TaskException {
        Result<Plan> result =
                run(TICKETS, tickets(4, 3, 300), with(Grounding.LIFTED)).result();
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
    }

    @Test
    void aDeadEndAtTheStartNeedsNoWiderSearch() throws TaskException {
        String domain = """
                (define (domain marks) (:predicates (blank ?x) (key ?x) (open ?x))
                (:action mark :parameters (?a ?b ?c ?d ?e ?f)
                  :precondition (and (blank ?a) (blank ?b) (blank ?c) (blank ?d) (blank ?e) (blank ?f))
                  :effect (and (not (blank ?a)) (not (blank ?b)) (not (blank ?c)) (not (blank ?d)) (not (blank ?e))
                    (not (blank ?f))))
                (:action unlock :parameters (?x) :precondition (key ?x) :effect (open ?x)))
                """;
        String init = "(key n0)" + each(100, i -> "(blank n" + i + ")");
        Run run = run(domain, problem("marks", each(100, i -> "n" + i), init, "(open n1)"), with(Grounding.LIFTED));
        assertEquals(Outcome.UNSOLVABLE, run.result().outcome());
    }

    @Test
    void statesGrowWithThePath() throws TaskException {
        String domain = """
                (define (domain trail) (:requirements :negative-preconditions)
                (:predicates (at ?x) (seen ?x) (next ?x ?y))
                (:action step :parameters (?x ?y) :precondition (and (at ?x) (next ?x ?y) (not (seen ?y)))
                  :effect (and (not (at ?x)) (at ?y) (seen ?y))))
                """;
        String init = "(at n0)" + each(400, i -> "(next n" + i + " n" + (i + 1) + ")");
        String problem = problem("trail", each(401, i -> "n" + i), init, "(at n400)");
        assertEquals(400, run(domain, problem, with(Grounding.LIFTED)).steps().size());
    }

    @Test
    void anAnytimeRunGroundsTheWholeTaskBeforeItCallsAPlanOptimal() throws TaskException {
        String domain = """
                (define (domain pairs) (:predicates (item ?x) (linked ?x ?y) (used ?x))
                (:action link :parameters (?x ?y) :precondition (and (item ?x) (item ?y)) :effect (linked ?x ?y))
                (:action use :parameters (?x ?y) :precondition (linked ?x ?y) :effect (used ?y)))
                """;
        String problem = problem("pairs", each(260, i -> "n" + i), each(260, i -> "(item n" + i + ")"), "(used n7)");
        Run run = run(domain, problem, with(Grounding.AUTO).anytime(true));
        assertEquals(List.of("lifted", "ground"), run.events());
        assertTrue(run.result().optimal());
        Run forced = run(domain, problem, with(Grounding.LIFTED).anytime(true));
        assertEquals(List.of("lifted"), forced.events());
        assertFalse(forced.result().optimal());
    }

    @Test
    void whatTheLiftedSearchDoesNotTakeIsGroundWithAWarning() throws TaskException {
        String conditional = TICKETS.replace("(done ?j))))", "(when (unused ?t) (done ?j)))))");
        assertEquals(
                List.of(
                        "the lifted search does not take conditional or quantified effects, so the task is ground in full",
                        "ground"),
                run(conditional, tickets(2, 2, 2), with(Grounding.LIFTED)).events());
        assertEquals(
                List.of("the lifted search does not take the eager searches, so the task is ground in full", "ground"),
                run(TICKETS, tickets(2, 2, 2), with(Grounding.LIFTED).algorithm(Algorithm.GBFS))
                        .events());
    }
}
