package io.highwater.internal.planning.pddl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.StateSpace;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Static numbers in conditions and costs. The crates a, b and c weigh 0.1, 3 and 6; d has no weight. */
class NumbersTest {
    private static final String PLAIN_GOAL = "(done)";

    private static LiftedTask task(String precondition, String effect, String goal, String metric)
            throws InputException {
        return PddlReader.parse(
                "(define (domain d) (:constants a b c d) (:predicates (done) (lifted ?x) (heavy ?x))"
                        + " (:functions (weight ?x) (limit) (effort) (noise) (wear ?x))"
                        + " (:derived (heavy ?x) (> (weight ?x) (limit)))"
                        + " (:action lift :parameters (?x) :precondition " + precondition
                        + " :effect (and (done) (lifted ?x) " + effect + ")))",
                "(define (problem p) (:domain d) (:init (= (weight a) 0.1) (= (weight b) 3) (= (weight c) 6)"
                        + " (= (limit) 3) (= (effort) 0)) (:goal " + goal + ") " + metric + ")",
                warning -> {});
    }

    /** The crates that can be lifted with their costs, as in "a=1 b=1". The grounder and the validator must agree. */
    private static String steps(LiftedTask task) throws InputException {
        GroundingResult grounding = Grounder.ground(task, warning -> {});
        Operators operators = grounding.task().operators();
        Rational factor = Rational.of(grounding.costScale().factor());
        List<String> ground = new ArrayList<>();
        for (int operator = 0; operator < operators.count(); operator++) {
            ground.add(operators.name(operator).substring("lift ".length()) + "="
                    + Rational.of(operators.cost(operator)).over(factor));
        }
        List<String> validated = new ArrayList<>();
        for (String crate : task.objects()) {
            Verdict verdict = LiftedValidator.validate(task, WrittenPlan.of(List.of("lift " + crate)));
            if (verdict.valid()) {
                validated.add(crate + "=" + verdict.cost());
            }
        }
        assertEquals(ground, validated);
        return String.join(" ", ground);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (< (weight ?x) (limit))                             | a
            (<= (weight ?x) limit)                              | a b
            (= (weight ?x) 3.0)                                 | b
            (not (= (weight ?x) 3))                             | a c
            (not (not (> (weight ?x) 3)))                       | c
            (imply (> (weight ?x) 1) (= ?x c))                  | a c
            (= (+ (weight ?x) 0.2) 0.3)                         | a
            (= (* 3 (/ (weight ?x) 9)) 1)                       | b
            (> (- (weight ?x)) -4)                              | a b
            (= (+ 1 2 (weight ?x)) (* 1 2 3))                   | b
            (> (/ 1 (- (weight ?x) 3)) -100)                    | a c
            (exists (?y) (= (weight ?y) (* 2 (weight ?x))))     | b
            (forall (?y) (or (= ?y d) (>= (weight ?x) (weight ?y)))) | c
            (heavy ?x)                                          | c
            (not (heavy ?x))                                    | a b d
            """)
    void comparisonsAreStaticConditions(String condition, String crates) throws InputException {
        assertEquals(crates, steps(task(condition, "", PLAIN_GOAL, "")).replace("=1", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ()                | (increase (effort) 2)                                    | (effort) | a=2 b=2 c=2 d=2
            ()                | (increase effort (* 10 (weight ?x)))                     | effort   | a=1 b=30 c=60
            (> (weight ?x) 2) | (increase (effort) (- (weight ?x) 2))                    | (effort) | b=1 c=4
            (> (weight ?x) 2) | (increase (effort) (weight ?x)) (increase (effort) 1)    | (effort) | b=4 c=7
            (not (= ?x a))    | (increase (effort) (/ 6 (- (weight ?x) 3)))              | (effort) | c=2
            ()                | (when (> (weight ?x) 4) (increase (effort) (weight ?x))) | (effort) | a=0 b=0 c=6 d=0
            ()                | (increase (effort) 2) (increase (noise) 0.5)             | (effort) | a=2 b=2 c=2 d=2
            ()                | (increase (wear ?x) 5)                                   | (wear b) | a=0 b=5 c=0 d=0
            ()                | (increase (unlisted) 4)                                  | (unlisted) | a=4 b=4 c=4 d=4
            () | (increase (effort) 0.125) (increase (effort) (weight ?x)) | (effort) | a=0.225 b=3.125 c=6.125
            () | (increase (effort) (/ 1 (weight ?x))) | (effort) | a=10 b=(/ 1 3) c=(/ 1 6)
            () | (increase (effort) 2) (increase (noise) (weight ?x)) | (+ (* 3 (effort)) (noise)) | a=6.1 b=9 c=12
            () | (increase (effort) 2) | (+ (/ (effort) 4) (* (total-time) (limit)) 7) | a=3.5 b=3.5 c=3.5 d=3.5
            () | (increase (wear ?x) 5) | (* 2 (+ (wear a) (* 0.1 (wear b)))) | a=10 b=1 c=0 d=0
            () | (increase (effort) 5) (increase (noise) 2) | (- (effort) (noise)) | a=3 b=3 c=3 d=3
            () | (decrease (effort) (weight ?x)) | (- (effort)) | a=0.1 b=3 c=6
            () | (increase (effort) 2) | (+ (effort) (total-cost)) | a=2 b=2 c=2 d=2
            """)
    void theMetricIsTheCostWhateverItsName(String condition, String effect, String metric, String costs)
            throws InputException {
        assertEquals(costs, steps(task(condition, effect, PLAIN_GOAL, "(:metric minimize " + metric + ")")));
    }

    @Test
    void comparisonsWorkInGoalsAndEffectConditions() throws InputException {
        LiftedTask task = task(
                "(= ?x a)",
                "(forall (?y) (when (> (weight ?y) (* 40 (weight ?x))) (lifted ?y)))",
                "(and (not (lifted b)) (exists (?x) (and (lifted ?x) (> (weight ?x) 5))))",
                "");
        List<String> plan = new StateSpace(Grounder.ground(task, warning -> {}).task()).shortestPlan();
        assertEquals(List.of("lift a"), plan);
        assertTrue(LiftedValidator.validate(task, WrittenPlan.of(plan)).valid());
    }

    @Test
    void aFailedComparisonIsShown() throws InputException {
        assertEquals(
                "step 1 (line 1), (lift c): unmet precondition: (<= (weight c) (* 1.5 (limit)))"
                        + " [(weight c) = 6, (* 1.5 (limit)) = 4.5, (limit) = 3]",
                LiftedValidator.validate(
                                task("(not (> (weight ?x) (* 1.5 (limit))))", "", PLAIN_GOAL, ""),
                                WrittenPlan.of(List.of("lift c")))
                        .message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (< (effort) 5) | (increase (effort) 1)                        | minimize (effort)
            ()             | (increase (effort) (effort))                 | minimize (effort)
            ()             | (increase (limit) 1)                         | minimize (total-time)
            ()             | (assign (effort) 1)                          | minimize (effort)
            ()             | (decrease (effort) 1)                        | minimize (effort)
            ()             | (increase (effort) (weight ?x))              | minimize (- (effort))
            ()             | (increase (effort) 1)                        | maximize (effort)
            ()             | (increase (effort) 1)                        | minimize (* (effort) (effort))
            ()             | (when (done) (increase (effort) 1))          | minimize (effort)
            ()             | (forall (?y) (increase (effort) (weight ?y))) | minimize (effort)
            """)
    void whatIsNoActionCostMakesTheTaskNumeric(String condition, String effect, String metric) throws InputException {
        LiftedTask task = task(condition, effect, PLAIN_GOAL, "(:metric " + metric + ")");
        assertTrue(task.isNumeric());
        InputException error = assertThrows(InputException.class, () -> Grounder.ground(task, warning -> {}));
        assertEquals(InputException.Kind.UNSUPPORTED, error.kind());
        assertTrue(error.getMessage().matches("(domain|problem):1:\\d+: .*SAS\\+.*"), error.getMessage());
    }

    @Test
    void costsWithTooManyDigitsAreRoundedForTheSearchAlone() throws InputException {
        LiftedTask task = task(
                "()",
                "(increase (effort) (* 1.4142135623730951 (weight ?x)))",
                PLAIN_GOAL,
                "(:metric minimize (effort))");
        GroundingResult grounding = Grounder.ground(task, warning -> {});
        assertEquals(new CostScale(100_000, false), grounding.costScale());
        assertEquals(14_143, grounding.task().operators().cost(0));
        assertEquals(
                "4.38406204335659481",
                LiftedValidator.validate(task, WrittenPlan.of(List.of("lift a", "lift b")))
                        .cost()
                        .toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (increase (effort) (- 0 (limit)))          | negative action costs are not supported in SAS+; (lift a) costs -3
            (increase (effort) (* (limit) 1000000000)) | above 2147483647
            """)
    void aCostThatNoOperatorCanHaveIsRefusedWithItsPlace(String effect, String words) throws InputException {
        LiftedTask task = task("()", effect, PLAIN_GOAL, "(:metric minimize (effort))");
        InputException error = assertThrows(InputException.class, () -> Grounder.ground(task, warning -> {}));
        assertEquals(InputException.Kind.UNSUPPORTED, error.kind());
        assertTrue(
                error.getMessage().startsWith("domain:1:") && error.getMessage().contains(words), error.getMessage());
    }
}
