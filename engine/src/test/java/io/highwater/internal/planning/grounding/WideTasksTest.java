package io.highwater.internal.planning.grounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.sas.task.SasTask;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tasks whose plain grounding would never end. Each must stay small, and get a plan that names real objects. */
@Timeout(60)
class WideTasksTest {
    private static final int OBJECTS = 40;
    private static final String VARIABLES = "?a ?b ?c ?d ?e ?f ?g";
    private static final int MOST_ENTRIES = 20_000;

    /** Objects o0 to o39 are in a line; each can be painted and marked, and neighbours can be joined. */
    private static String domain(String more) {
        return """
                (define (domain d) (:predicates (p ?x) (q ?x) (next ?x ?y) (joined ?x ?y) (done) (ok) (all ?a ?b ?c ?d ?e ?f ?g))
                (:action paint :parameters (?x) :effect (p ?x))
                (:action mark :parameters (?x) :effect (q ?x))
                (:action join :parameters (?x ?y) :precondition (next ?x ?y) :effect (and (joined ?x ?y) (joined ?y ?x)))
                """ + more + ")";
    }

    private static String problem(String goal) {
        return "(define (problem p) (:domain d) (:objects "
                + IntStream.range(0, OBJECTS).mapToObj(i -> "o" + i).collect(Collectors.joining(" ")) + ") (:init "
                + IntStream.range(1, OBJECTS)
                        .mapToObj(i -> "(next o" + (i - 1) + " o" + i + ")")
                        .collect(Collectors.joining())
                + ") (:goal " + goal + "))";
    }

    private static List<String> solve(LiftedTask lifted, io.highwater.Task source) throws Exception {
        SasTask task = Grounder.ground(lifted, warning -> {}).task();
        int entries = task.operators().count() + task.axioms().count();
        assertTrue(entries < MOST_ENTRIES, entries + " operators and axioms");
        Result<io.highwater.Plan> result =
                new Planner(source, Options.builder().threads(1).build()).solve();
        assertEquals(Outcome.SOLVED, result.outcome());
        List<String> steps = result.solution().orElseThrow().steps();
        assertEquals("", LiftedValidator.validate(lifted, WrittenPlan.of(steps)).message());
        assertFalse(LiftedValidator.validate(lifted, WrittenPlan.of(steps.subList(1, steps.size())))
                .valid());
        return steps;
    }

    private static List<String> solve(String more, String goal) throws Exception {
        return solve(
                PddlReader.parse(domain(more), problem(goal), warning -> {}),
                io.highwater.Task.pddlText(domain(more), problem(goal)));
    }

    @ParameterizedTest
    @CsvSource({"derived-always-true,2", "exists-independent-parts,8", "parameters-only-in-precondition,2"})
    void reportedTasksAreSolved(String name, int length) throws Exception {
        Path problem = Path.of("src/test/resources/pddl/wide", name, "problem.pddl");
        assertEquals(
                length,
                solve(PddlReader.read(null, problem, warning -> {}), io.highwater.Task.pddl(problem))
                        .size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(and (p ?a) (p ?b) (q ?c) (q ?d) (p ?e) (q ?f) (p ?g) (not (= ?a ?b)) (not (= ?c ?d)))",
                "(and (p ?a) (q ?b) (p ?c) (q ?d) (p ?e) (q ?f) (p ?g) (not (= ?a ?b)) (not (= ?b ?c)) (not (= ?c ?d))"
                        + " (not (= ?d ?e)) (not (= ?e ?f)) (not (= ?f ?g)))",
                "(and (p ?a) (p ?b) (p ?c) (p ?d) (p ?e) (not (= ?a ?b)) (not (= ?a ?c)) (not (= ?a ?d)) (not (= ?a ?e))"
                        + " (not (= ?b ?c)) (not (= ?b ?d)) (not (= ?b ?e)) (not (= ?c ?d)) (not (= ?c ?e)) (not (= ?d ?e)))",
                "(and (p ?a) (q ?b) (p ?c) (or (joined ?a ?d) (joined ?b ?e) (and (q ?f) (joined ?c ?g))))",
                "(or (and (p ?a) (q ?b) (p ?c) (q ?d)) (and (joined ?d ?e) (q ?f) (p ?g)))",
                "(and (p ?a) (exists (?m ?n) (and (q ?m) (p ?b) (exists (?o) (and (p ?o) (q ?n) (q ?c) (p ?d))))))",
                "(and (p ?a) (q ?b) (forall (?m ?n ?o ?r ?s) (or (not (joined ?m ?n)) (p ?o) (q ?r) (p ?s))))"
            })
    void independentPartsAddUpInEveryPlace(String body) throws Exception {
        String exists = "(exists (" + VARIABLES + ") " + body + ")";
        solve("", exists);
        solve("(:derived (ok) " + exists + ")", "(ok)");
        solve("(:action finish :precondition " + exists + " :effect (done))", "(done)");
        solve("(:action finish :parameters (" + VARIABLES + ") :precondition " + body + " :effect (done))", "(done)");
        solve("(:action finish :effect (when " + exists + " (done)))", "(done)");
        solve("(:action finish :effect (forall (" + VARIABLES + ") (when " + body + " (done))))", "(done)");
        solve(
                "(:derived (all " + VARIABLES + ") " + body + ")",
                "(exists (" + VARIABLES + ") (all " + VARIABLES + "))");
    }

    @Test
    void openParametersGetObjectsThatFitTheState() throws Exception {
        List<String> plan = solve("""
                (:action finish :parameters (?a ?b ?c ?x ?d ?e ?f)
                  :precondition (and (joined ?a ?x) (next ?a ?x) (p ?b) (next ?b o31) (p ?c) (p ?d) (p ?e) (p ?f))
                  :effect (all ?x ?x ?x ?x ?x ?x ?x))
                """, "(all o7 o7 o7 o7 o7 o7 o7)");
        assertEquals("finish o6 o30 o30 o7 o30 o30 o30", plan.get(plan.size() - 1));
    }

    @Test
    void aLimitNamesWhatWasGrowing() throws Exception {
        String wide = "(:action finish :parameters (" + VARIABLES + ") :effect (all " + VARIABLES + "))";
        String explanation = "";
        // On a slow machine, a short limit is reached before grounding has begun.
        for (long millis = 200; millis < 30_000 && !explanation.contains("instance"); millis *= 2) {
            Options brief = Options.builder()
                    .grounding(io.highwater.Grounding.FULL)
                    .timeLimit(Duration.ofMillis(millis))
                    .build();
            Result<io.highwater.Plan> result =
                    new Planner(io.highwater.Task.pddlText(domain(wide), problem("(done)")), brief).solve();
            assertEquals(Outcome.OUT_OF_TIME, result.outcome());
            explanation = result.explanation().orElse("");
        }
        assertTrue(
                explanation.matches("Translation did not finish.*\n  action 'finish': [\\d,]+ instance\\(s\\)(?s).*"),
                explanation);
    }

    @Test
    void aSmallTaskKeepsItsParameters() throws InputException {
        String finish = "(:action finish :parameters (?a ?b) :precondition (and (p ?a) (q ?b)) :effect (done))";
        SasTask task = Grounder.ground(
                        PddlReader.parse(domain(finish), problem("(done)"), warning -> {}), warning -> {})
                .task();
        assertEquals(OBJECTS * OBJECTS + 2 * OBJECTS, task.operators().count());
        assertEquals(0, task.axioms().count());
    }

    /** Only the disjunction ties the two cells together, and there are 41 million pairs of cells. */
    @Test
    void aDisjunctionThatTiesAtomsTogetherNeedsNoDecomposition() throws InputException {
        int side = 80;
        String domain = """
                (define (domain d) (:predicates (next ?a ?b) (wet ?x ?y) (dry ?x ?y))
                (:action dry :parameters (?x ?y) :effect (dry ?x ?y))
                (:action seep :parameters (?x ?y ?u ?v)
                  :precondition (and (wet ?x ?y) (dry ?u ?v) (or (and (= ?x ?u) (next ?y ?v)) (and (= ?y ?v) (next ?x ?u))))
                  :effect (wet ?u ?v)))""";
        String problem = "(define (problem p) (:domain d) (:objects %s) (:init (wet c0 c0) %s) (:goal (wet c79 c79)))"
                .formatted(
                        IntStream.range(0, side).mapToObj(i -> "c" + i).collect(Collectors.joining(" ")),
                        IntStream.range(1, side)
                                .mapToObj(i -> "(next c" + (i - 1) + " c" + i + ")")
                                .collect(Collectors.joining()));
        SasTask task = Grounder.ground(PddlReader.parse(domain, problem, warning -> {}), warning -> {})
                .task();
        assertEquals(0, task.axioms().count());
        assertEquals(2 * side * (side - 1) + side * side - 1, task.operators().count());
    }

    @Test
    void derivedAtomsThatStaticFactsDecideAreNoVariables() throws InputException {
        String rule = "(:derived (calm ?x) (or (not (next ?x o1)) (p ?x) (exists (?y) (and (joined ?x ?y) (calm ?y)))))"
                + "(:derived (safe ?x) (calm ?x))";
        SasTask task = Grounder.ground(
                        PddlReader.parse(domain(rule), problem("(forall (?x) (safe ?x))"), warning -> {}),
                        warning -> {})
                .task();
        List<String> derived = IntStream.range(0, task.variables().count())
                .filter(task.variables()::isDerived)
                .mapToObj(variable -> task.variables().factName(task.variables().fact(variable, 0)))
                .toList();
        assertEquals(List.of("Atom calm(o0)", "Atom safe(o0)"), derived);
    }
}
