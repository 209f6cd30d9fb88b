package io.highwater.internal.planning.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Algorithm;
import io.highwater.Listener;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Numeric tasks from PDDL to plan. The planner replays every plan exactly, so one that comes back is valid. */
@Timeout(120)
class NumericPlanningTest {
    private static Task task(String actions, String init, String goal, String metric) {
        return Task.pddlText(
                "(define (domain d) (:requirements :adl :fluents) (:predicates (p) (q)) (:functions (x) (y) (z)) "
                        + actions + ")",
                "(define (problem t) (:domain d) (:init " + init + ") (:goal " + goal + ") " + metric + ")");
    }

    private static String action(String name, String precondition, String effect) {
        return "(:action " + name + " :precondition (and " + precondition + ") :effect (and " + effect + "))";
    }

    private static Options.Builder options() {
        return Options.builder().threads(1).workLimit(Duration.ofSeconds(2));
    }

    private static Result<Plan> solve(Task task, Options.Builder options) throws TaskException {
        return new Planner(task, options.build()).solve();
    }

    private static List<String> steps(Task task) throws TaskException {
        return solve(task, options()).solution().orElseThrow().steps();
    }

    @Test
    void theExampleHasItsOptimumProved() throws TaskException {
        Result<Plan> result = solve(
                Task.pddl(Path.of("../docs/examples/bakery/problem.pddl")),
                options().anytime(true));
        assertEquals("9.1", result.solution().orElseThrow().decimalCost().toPlainString());
        assertTrue(result.optimal());
    }

    @Test
    void decimalsAndThirdsAreExact() throws TaskException {
        assertEquals(
                3,
                steps(task(action("add", "", "(increase (x) 0.1)"), "(= (x) 0)", "(= (x) 0.3)", ""))
                        .size());
        String actions =
                action("split", "(not (p))", "(scale-down (x) 3) (p)") + action("join", "(p)", "(scale-up (x) 3) (q)");
        assertEquals(List.of("split", "join"), steps(task(actions, "(= (x) 1)", "(and (q) (= (x) 1))", "")));
    }

    @Test
    void aStrictComparisonHasNoTolerance() throws TaskException {
        Task task = task(action("add", "", "(increase (x) 0.000001)"), "(= (x) -0.000001)", "(> (x) 0)", "");
        assertEquals(2, steps(task).size());
    }

    @Test
    void aNumberThatOnlyTheMetricReadsIsNoPartOfTheState() throws TaskException {
        String actions = action("up", "(< (x) 4)", "(increase (x) 2) (scale-up (y) 2)")
                + action("down", "(> (x) 0)", "(decrease (x) 2) (increase (y) (x))");
        Result<Plan> result =
                solve(task(actions, "(= (x) 0) (= (y) 1)", "(= (x) 3)", "(:metric minimize (y))"), options());
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
        assertEquals(3, result.statistics().expanded());
    }

    @Test
    void aNumberThatAnEffectReadsMattersPastItsLastBound() throws TaskException {
        String actions = action("tick", "", "(increase (x) 1)") + action("copy", "(>= (x) 2)", "(assign (y) (x))");
        assertEquals(
                8, steps(task(actions, "(= (x) 0) (= (y) 0)", "(= (y) 7)", "")).size());
    }

    @Test
    void aLeapRepeatsAnAction() throws TaskException {
        Result<Plan> result =
                solve(task(action("add", "", "(increase (x) 1)"), "(= (x) 0)", "(= (x) 5000)", ""), options());
        assertEquals(5000, result.solution().orElseThrow().steps().size());
        assertTrue(result.statistics().evaluated() < 5, result.statistics().toString());
    }

    @Test
    void aGainThatDependsOnTheStateIsEstimated() throws TaskException {
        String actions = action("move", "", "(increase (x) (y))") + action("faster", "", "(increase (y) 1)");
        Options.Builder gbfs = options().algorithm(Algorithm.GBFS);
        assertEquals(
                20,
                solve(task(actions, "(= (x) 0) (= (y) 5)", "(>= (x) 100)", ""), gbfs)
                        .statistics()
                        .initialH()
                        .orElseThrow());
        // Three steps make the speed positive, and then it is 1.
        assertEquals(
                103,
                solve(task(actions, "(= (x) 0) (= (y) -2)", "(>= (x) 100)", ""), gbfs)
                        .statistics()
                        .initialH()
                        .orElseThrow());
    }

    @Test
    void theRelaxedPlanProducesWhatItConsumes() throws TaskException {
        String actions = action("mine", "", "(increase (x) 1)")
                + action("forge", "(>= (x) 3)", "(decrease (x) 3) (increase (y) 1)");
        Result<Plan> result = solve(
                task(actions, "(= (x) 2) (= (y) 0)", "(>= (y) 4)", ""),
                options().algorithm(Algorithm.GBFS));
        assertEquals(4 + 10, result.statistics().initialH().orElseThrow());
    }

    /** Every state with a larger x looks one step from the goal, and there are infinitely many. */
    @Test
    void anEndlessPlateauDoesNotHideAPlan() throws TaskException {
        String actions = action("drift", "(not (p))", "(increase (x) 2)")
                + action("back", "(not (p))", "(decrease (x) 2)")
                + action("lucky", "(= (x) 1)", "(q)")
                + action("begin", "", "(p)")
                + action("toil", "(p)", "(increase (y) 1)")
                + action("finish", "(>= (y) 6)", "(q)");
        assertEquals(8, steps(task(actions, "(= (x) 0) (= (y) 0)", "(q)", "")).size());
    }

    @Test
    void anInfiniteSpaceWithoutAPlanIsNotCalledUnsolvable() throws TaskException {
        String actions = action("up", "", "(increase (x) 2)") + action("down", "", "(decrease (x) 2)");
        Options.Builder options = options().workLimit(Duration.ofMillis(20));
        assertEquals(
                Outcome.OUT_OF_TIME,
                solve(task(actions, "(= (x) 0)", "(= (x) 1)", ""), options).outcome());
    }

    @Test
    void anUnreachableGoalIsExplained() throws TaskException {
        String actions = action("burn", "(> (x) 0)", "(decrease (x) 1)") + action("fly", "(>= (x) 5)", "(p)");
        Result<Plan> result = solve(task(actions, "(= (x) 3)", "(and (p) (> (x) 7))", ""), options());
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
        String reason = result.explanation().orElseThrow();
        assertTrue(
                reason.contains("(fly) lacks (>= (x) 5)") && reason.contains("(> (x) 7) [(x) = 3] is unreachable"),
                reason);

        actions = action("fly", "(q) (>= (x) 5)", "(p) (decrease (x) 1)");
        reason = solve(task(actions, "(= (x) 9)", "(p)", ""), options())
                .explanation()
                .orElseThrow();
        assertTrue(reason.endsWith("(fly) lacks (q)\n    (q) is false at the start, and no action adds it."), reason);
    }

    @Test
    void anExplanationWritesAtomsAsPddlAndCountsWhatItLeavesOut() throws TaskException {
        Task task = Task.pddlText("""
                (define (domain d) (:requirements :adl :fluents) (:predicates (road ?a ?b) (shut)) (:functions (x))
                  (:action burn :precondition (> (x) 0) :effect (decrease (x) 1))
                  (:action open :precondition (>= (x) 5) :effect (not (shut)))
                  (:action pave :parameters (?a ?b) :precondition (not (shut)) :effect (road ?a ?b)))""", """
                (define (problem t) (:domain d) (:objects a b c d) (:init (shut) (= (x) 3))
                  (:goal (forall (?a ?b) (road ?a ?b))))""");
        String reason = solve(task, options()).explanation().orElseThrow();
        assertTrue(reason.contains("\n  (road a b) is unreachable:\n    (pave a b) lacks (not (shut))\n"), reason);
        assertTrue(reason.endsWith("\n  12 more parts of the goal are unreachable."), reason);
    }

    @Test
    void numbersBeyondLongsDoNotWrapAround() throws TaskException {
        Task task =
                task(action("grow", "", "(scale-up (x) 1000)"), "(= (x) 1)", "(> (x) 5000000000000000000000000)", "");
        assertEquals(9, steps(task).size());
    }

    /** 10^20 + 1 is rounded to 10^20, so the short way seems to leave x no larger. */
    @Test
    void aPlanThatOnlyRoundingAllowsIsNotWritten() throws TaskException {
        String huge = "100000000000000000000";
        String actions = action("short", "(not (q))", "(increase (x) 1) (p)");
        String goal = "(and (p) (<= (x) " + huge + "))";
        TaskException error = assertThrows(
                TaskException.class,
                () -> solve(
                        task(action("short", "(not (p))", "(increase (x) 1) (p)"), "(= (x) " + huge + ")", goal, ""),
                        options()));
        assertTrue(error.getMessage().contains("does not pass in exact arithmetic"), error.getMessage());

        actions += action("halve", "(p) (not (q))", "(scale-down (x) 2) (q)");
        assertEquals(List.of("short", "halve"), steps(task(actions, "(= (x) " + huge + ")", goal, "")));
    }

    /** The exact speed would have 2^100 digits. */
    @Test
    void aPlanWithDragIsCheckedWithinErrorBounds() throws TaskException {
        String actions =
                action("tick", "", "(increase (x) (* 0.1 (y))) (increase (y) (* 0.1 (- 2 (* 0.1 (* (y) (y))))))");
        Task task = task(actions, "(= (x) 0) (= (y) 0)", "(>= (x) 35)", "(:metric minimize (y))");
        Plan plan = solve(task, options()).solution().orElseThrow();
        double distance = 0;
        double speed = 0;
        int ticks = 0;
        for (; distance < 35; ticks++) {
            distance += 0.1 * speed;
            speed += 0.1 * (2 - 0.1 * speed * speed);
        }
        assertEquals(ticks, plan.steps().size());
        assertEquals(speed, plan.decimalCost().doubleValue(), 1e-12);
    }

    /** The two are equal, but neither can be kept exactly, so nothing proves it. */
    @Test
    void aTieBetweenRoundedNumbersIsLeftUndecided() {
        String actions = action(
                "tick", "(< (z) 20)", "(increase (z) 1) (assign (x) (- 1 (* (x) (x)))) (assign (y) (- 1 (* (y) (y))))");
        Task task = task(actions, "(= (x) 0.6) (= (y) 0.6) (= (z) 0)", "(and (= (z) 20) (= (x) (y)))", "");
        TaskException error = assertThrows(TaskException.class, () -> steps(task));
        assertTrue(error.getMessage().contains("do not decide a comparison"), error.getMessage());
    }

    private static Task limitCase(String name) {
        return Task.pddl(Path.of("src/test/resources/pddl/limits", name + ".pddl"));
    }

    @Test
    void aNumberMayOutgrowDoublesOnceItDecidesNothingMore() throws TaskException {
        assertEquals(1200, steps(limitCase("doubling")).size());
    }

    @Test
    void aNumberBeyondDoublesIsNamedAsTheCause() {
        TaskException error = assertThrows(TaskException.class, () -> steps(limitCase("tiny-unit")));
        assertTrue(error.getMessage().contains("beyond the range of doubles"), error.getMessage());
    }

    /** Each replay of this plan multiplies numbers of thousands of digits, which the work limit must see. */
    @Test
    void exactArithmeticIsChargedAsWork() throws TaskException {
        List<Plan> plans = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void onPlan(Plan plan) {
                plans.add(plan);
            }
        };
        Result<Plan> result = new Planner(
                        limitCase("interest"),
                        options().anytime(true).workLimit(Duration.ofMillis(20)).build(),
                        listener)
                .solve();
        assertEquals(Optional.of(Outcome.OUT_OF_TIME), result.cutShortBy());
        assertTrue(plans.size() < 5, plans.size() + " plans");
    }

    @Test
    void aMaximumIsApproachedInStrides() throws TaskException {
        String actions = action("work", "(> (y) 0)", "(decrease (y) 1) (increase (x) (z))")
                + action("learn", "(> (y) 0)", "(decrease (y) 1) (increase (z) 1)");
        Task task = task(actions, "(= (x) 0) (= (y) 9) (= (z) 1)", "(> (x) 0)", "(:metric maximize (x))");
        Result<Plan> result = solve(task, options().anytime(true));
        assertEquals(25, result.solution().orElseThrow().cost());
        assertTrue(result.optimal());
    }

    @Test
    void aMetricWithoutABoundIsImprovedAndNeverCalledOptimal() throws TaskException {
        Task task = task(action("earn", "", "(decrease (x) 1) (p)"), "(= (x) 1)", "(p)", "(:metric minimize (x))");
        assertFalse(solve(task, options()).optimal());
        Result<Plan> result = solve(task, options().anytime(true).workLimit(Duration.ofMillis(100)));
        assertTrue(result.solution().orElseThrow().cost() < -10);
        assertFalse(result.optimal());
    }

    @Test
    void aValueForAnUndeclaredFunctionIsIgnoredUnlessItLooksMisspelt() throws TaskException {
        String domain = "(define (domain d) (:functions (fuel)) (:action fill :effect (increase (fuel) 1)))";
        String problem = "(define (problem t) (:domain d) (:init (= (fuel) 0) (= (%s) 7)) (:goal (> (fuel) 0)))";
        assertEquals(List.of("fill"), steps(Task.pddlText(domain, problem.formatted("mileage"))));
        TaskException error =
                assertThrows(TaskException.class, () -> steps(Task.pddlText(domain, problem.formatted("fuell"))));
        assertTrue(error.getMessage().contains("undeclared function 'fuell'"), error.getMessage());
    }
}
