package io.highwater.internal.planning.temporal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.model.Technique;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Temporal tasks through the public API, most of them variants of the kitchen example. The figures are those of one thread. */
class TemporalPlanningTest {
    private static final Path KITCHEN = Path.of("../docs/examples/kitchen");

    private static Task kitchen(String from, String to) throws IOException {
        String problem = Files.readString(KITCHEN.resolve("problem.pddl"));
        assertTrue(problem.contains(from));
        return Task.pddlText(Files.readString(KITCHEN.resolve("domain.pddl")), problem.replace(from, to));
    }

    private static Task kitchen() {
        return Task.pddl(KITCHEN.resolve("problem.pddl"));
    }

    private static String each(int count, String pattern) {
        return IntStream.range(0, count)
                .mapToObj(i -> pattern.replace("#", "" + i))
                .collect(Collectors.joining(" "));
    }

    /** Each dish takes any one cook 5 units of time. */
    private static Task cooks(int cooks, int dishes) {
        return Task.pddlText(
                """
                (define (domain d) (:requirements :typing :durative-actions) (:types cook dish)
                  (:predicates (idle ?c - cook) (done ?d - dish))
                  (:durative-action make :parameters (?c - cook ?d - dish) :duration (= ?duration 5)
                    :condition (at start (idle ?c))
                    :effect (and (at start (not (idle ?c))) (at end (idle ?c)) (at end (done ?d)))))""",
                "(define (problem p) (:domain d) (:objects %s - cook %s - dish) (:init %s) (:goal (and %s)))"
                        .formatted(
                                each(cooks, "c#"),
                                each(dishes, "d#"),
                                each(cooks, "(idle c#)"),
                                each(dishes, "(done d#)")));
    }

    private static Options.Builder options() {
        return Options.builder().threads(1).workLimit(Duration.ofMillis(500));
    }

    private static Plan planFor(Task task, Options.Builder options) throws TaskException {
        return new Planner(task, options.build()).solve().solution().orElseThrow();
    }

    private static double makespanOf(Task task) throws TaskException {
        return planFor(task, options()).makespan().orElseThrow().doubleValue();
    }

    @Test
    void aFirstPlanSpreadsItsWork() throws Exception {
        assertEquals(25.004, makespanOf(cooks(4, 20)));
    }

    @Test
    void reassignmentSpreadsWorkWithoutASearch() throws Exception {
        assertEquals(250.049, Techniques.without(Technique.REPLANNING, () -> makespanOf(cooks(4, 200))));
    }

    @Test
    void aPlanGivesItsTimes() throws Exception {
        Plan plan = planFor(cooks(1, 2), options());
        assertEquals(List.of(new BigDecimal("0.000"), new BigDecimal("5.001")), plan.startTimes());
        assertEquals(List.of(new BigDecimal("5.000"), new BigDecimal("5.000")), plan.durations());
        assertEquals(Optional.of(new BigDecimal("10.001")), plan.makespan());
        assertTrue(plan.toString().matches("(?s)0\\.000: \\(make c0 d.\\) \\[5\\.000]\n5\\.001: .*"), plan.toString());
    }

    @Test
    void aSequentialPlanHasNoTimes() throws Exception {
        Plan plan = planFor(Task.pddl(KITCHEN.resolve("../harbour/problem.pddl")), options());
        assertEquals(List.of(), plan.startTimes());
        assertEquals(List.of(), plan.durations());
        assertEquals(Optional.empty(), plan.makespan());
    }

    @Test
    void stepsThatMustOverlapDoSo() throws Exception {
        Plan plan = planFor(kitchen(), options());
        int checked = 0;
        for (int step = 0; step < plan.steps().size(); step++) {
            if (plan.steps().get(step).startsWith("bake")) {
                int bake = step;
                assertTrue(IntStream.range(0, plan.steps().size())
                        .anyMatch(fire -> plan.steps().get(fire).equals("fire-oven")
                                && plan.startTimes()
                                                .get(fire)
                                                .compareTo(plan.startTimes().get(bake))
                                        <= 0
                                && endOf(plan, fire).compareTo(endOf(plan, bake)) >= 0));
                checked++;
            }
        }
        assertEquals(6, checked);
    }

    private static BigDecimal endOf(Plan plan, int step) {
        return plan.startTimes().get(step).add(plan.durations().get(step));
    }

    @Test
    void oneSeedGivesOnePlan() throws Exception {
        assertEquals(
                planFor(kitchen(), options().anytime(true).seed(7)).toString(),
                planFor(kitchen(), options().anytime(true).seed(7)).toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anAnytimeRunShortensTheSchedule(int threads) throws Exception {
        Plan improved =
                planFor(kitchen(), options().anytime(true).threads(threads).workLimit(Duration.ofSeconds(1)));
        assertTrue(improved.isBetterThan(planFor(kitchen(), options())), improved.toString());
    }

    @Test
    void aDeadlineThatCannotBeMetIsNamed() throws Exception {
        Task task = kitchen("(at 30 (guests-seated)) (at 90", "(guests-seated) (at 20");
        Result<Plan> result = new Planner(task, options().build()).solve();
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
        String explanation = result.explanation().orElseThrow();
        assertTrue(
                explanation.contains("A deadline cannot be met")
                        && explanation.contains("(guests-seated)")
                        && explanation.contains("until 20.000"),
                explanation);
    }

    @Test
    void aDurationGivenByBoundsProvesNothing() throws Exception {
        String domain = """
                (define (domain d) (:requirements :durative-actions :duration-inequalities :fluents)
                  (:predicates (fresh)) (:functions (charge))
                  (:durative-action charge-up :duration (and (>= ?duration 1) (<= ?duration 9))
                    :condition (at start (fresh))
                    :effect (and (at start (not (fresh))) (at end (increase (charge) ?duration)))))""";
        String problem = "(define (problem p) (:domain d) (:init (fresh) (= (charge) 0)) (:goal (>= (charge) %d)))";
        assertEquals(1.0, makespanOf(Task.pddlText(domain, problem.formatted(1))));
        TaskException noProof = assertThrows(
                TaskException.class,
                new Planner(
                        Task.pddlText(domain, problem.formatted(5)), options().build())::solve);
        assertTrue(noProof.getMessage().contains("Only the least duration"), noProof.getMessage());
    }

    @Test
    void anEventKeepsAwayFromATimedLiteralThatItReads() {
        Task task = Task.pddlText(
                """
                (define (domain d) (:requirements :durative-actions :timed-initial-literals) (:predicates (open) (done))
                  (:durative-action visit :duration (= ?duration 3)
                    :condition (and (at start (open)) (at end (open))) :effect (at end (done))))""", "(define (problem p) (:domain d) (:init (at 2 (open)) (at 5 (not (open)))) (:goal (done)))");
        TaskException noProof =
                assertThrows(TaskException.class, new Planner(task, options().build())::solve);
        assertTrue(noProof.getMessage().contains(Proofs.UNSEPARATED), noProof.getMessage());
    }

    @Test
    void poolsLetStepsShareANumber() throws Exception {
        Task task = kitchen("(at 90 (not (guests-seated)))", "");
        double shared = makespanOf(task);
        double alone = Techniques.without(Technique.POOLS, () -> makespanOf(task));
        assertTrue(shared < 0.6 * alone, shared + " against " + alone);
    }
}
