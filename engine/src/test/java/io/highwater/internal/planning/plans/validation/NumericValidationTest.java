package io.highwater.internal.planning.plans.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One action on numbers. At the start x is 6, y is 0.1 and zero is 0; u and the level of tank c are undefined. */
class NumericValidationTest {
    private static LiftedTask task(String precondition, String effect, String goal, String metric)
            throws InputException {
        return PddlReader.parse(
                "(define (domain d) (:constants a b c) (:predicates (open ?t) (full ?t) (any-full))"
                        + " (:functions (x) (y) (zero) (u) (level ?t) (spent))"
                        + " (:derived (full ?t) (>= (level ?t) 3)) (:derived (any-full) (exists (?t) (full ?t)))"
                        + " (:action reset :effect (and (assign (x) 0) (assign (y) 0) (assign (zero) 0) (assign (u) 0)"
                        + " (assign (level a) 0)))"
                        + " (:action go :parameters (?s ?t) :precondition " + precondition + " :effect (and" + effect
                        + ")))",
                "(define (problem name) (:domain d) (:init (open a) (open b) (= (x) 6) (= y 0.1) (= (zero) -0)"
                        + " (= (level a) 1) (= (level b) (/ 4 2))) (:goal " + goal + ") " + metric + ")",
                warning -> {});
    }

    private static Verdict run(LiftedTask task, int steps) throws InputException {
        return LiftedValidator.validate(task, WrittenPlan.of(Collections.nCopies(steps, "go a a")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (increase (y) 0.1)                                       | 2 | (= (y) 0.3)
            (decrease x -2.5e1)                                      | 1 | (= x 31)
            (scale-down (x) 7) (scale-up (y) 3)                      | 2 | (and (= (* 49 (x)) 6) (= (y) 0.9))
            (assign (x) (y)) (assign (y) (x))                        | 1 | (and (= (x) 0.1) (= (y) 6))
            (assign (u) (* (x) (x)))                                 | 1 | (= (u) 36)
            (increase (x) (x)) (increase (x) (x)) (decrease (x) 1)   | 1 | (= (x) 17)
            (increase (level ?s) 5) (decrease (level ?t) 2)          | 1 | (= (level a) 4)
            (forall (?k) (when (open ?k) (increase (x) (level ?k)))) | 1 | (= (x) 9)
            (forall (?k ?l) (increase (x) 1))                        | 1 | (= (x) 15)
            (forall (?k) (when (or (open ?k) (open a)) (increase (x) 1))) | 1 | (= (x) 9)
            (forall (?k ?l) (when (< (level ?k) (level ?l)) (assign (x) (level ?l)))) | 1 | (= (x) 2)
            (when (> (x) 4) (decrease (x) 1)) (when (< (x) 0) (assign (x) (u))) | 5 | (= (x) 4)
            (when (> (u) 0) (assign (x) 1)) (when (not (> (u) 0)) (assign (x) 2)) | 1 | (= (x) 6)
            (when (not (any-full)) (increase (level a) 1))           | 9 | (and (full a) (= (level a) 3))
            (when (= (x) 6) (not (open a))) (increase (x) 1)         | 1 | (not (open a))
            """)
    void effectsAreExactAndReadTheOldState(String effect, int steps, String goal) throws InputException {
        assertEquals("", run(task("()", effect, goal, ""), steps).message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (> (zero) 0)                    | (> (zero) 0) [(zero) = 0]
            (not (>= (zero) 0))             | (< (zero) 0) [(zero) = 0]
            (= (y) 0.1000000000000000001)   | (= (y) 0.1000000000000000001) [(y) = 0.1]
            (< (/ (x) 9) (y))               | (< (/ (x) 9) (y)) [(/ (x) 9) = (/ 2 3), (x) = 6, (y) = 0.1]
            (> (u) 0)                       | (> (u) 0) [(u) has no value]
            (not (> (u) 0))                 | (<= (u) 0) [(u) has no value]
            (> (/ 1 (zero)) 0)              | (> (/ 1 (zero)) 0) [(/ 1 (zero)) divides by zero, (zero) = 0]
            (forall (?k) (< (level ?k) 2))  | (< (level b) 2) [(level b) = 2], (< (level c) 2) [(level c) has no value]
            (exists (?k) (> (level ?k) (x))) | (exists (?k - object) (> (level ?k) (x))) [(x) = 6]
            """)
    void aFailedComparisonShowsItsNumbers(String precondition, String message) throws InputException {
        assertEquals(
                "step 1 (line 1), (go a a): unmet precondition: " + message,
                run(task(precondition, "", "()", ""), 1).message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (increase (u) 1)                            | (increase (u) 1) has no result: (u) has no value
            (assign (x) (+ 1 (level c)))                | (level c) has no value
            (assign (x) (/ (x) (zero)))                 | (/ (x) (zero)) divides by zero
            (scale-down (x) (zero))                     | (scale-down (x) (zero)) has no result: it divides by zero
            (assign (level ?s) 1) (increase (level ?t) 1) | changes (level a) twice, by assign and by increase
            (scale-up (x) 2) (scale-up (x) 2)           | changes (x) twice
            (forall (?k) (when (open ?k) (assign (x) 1))) | changes (x) twice
            """)
    void aStepWithoutOneResultCannotBeApplied(String effect, String words) throws InputException {
        String message = run(task("()", effect, "()", ""), 1).message();
        assertTrue(message.startsWith("step 1 ") && message.contains(words), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                | 3
            (:metric minimize (x))                            | 9
            (:metric maximize (- (y) (spent)))                | -20.9
            (:metric minimize (+ (* 0.5 (total-time)) (spent))) | 22.5
            (:metric minimize (/ (x) (* total-time (x))))     | (/ 1 3)
            """)
    void theCostIsTheValueOfTheMetric(String metric, String value) throws InputException {
        Verdict verdict = run(task("()", "(increase (x) 1) (increase (spent) (x))", "()", metric), 3);
        assertEquals(value, verdict.cost().toString());
    }

    @Test
    void aMetricWithoutAValueMakesThePlanInvalid() throws InputException {
        assertEquals(
                "the metric is undefined after 1 step(s): (u) has no value",
                run(task("()", "", "()", "(:metric minimize (+ (x) (u)))"), 1).message());
    }

    @Test
    void aNumberThatGrowsWithoutBoundIsRefused() {
        InputException error =
                assertThrows(InputException.class, () -> run(task("()", "(scale-up (x) (x))", "()", ""), 100));
        assertEquals(InputException.Kind.UNSUPPORTED, error.kind());
        assertTrue(error.getMessage().contains("(x) needs them"), error.getMessage());
    }

    /** VAL reads a disjunction from the left, and a conjunction unless a part is false. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (or (> (u) 0) (open a))      | (open c)                                   | (open c)                | (go a a) being false because (u) has no value
            (and)                        | (open c) (when (> (u) 0) (open b))         | (open c)                | (u) has no value; VAL rejects
            (and)                        | (forall (?k) (when (> (level ?k) 5) (open ?k))) | (open a)           | (level c) has no value
            (not (full c))               | (open c)                                   | (open c)                | (level c) has no value
            (and)                        | (open c)                                   | (or (> (u) 0) (open c)) | in the goal
            (or (> (/ 1 (zero)) 0) (open a)) | (open c)                               | (open c)                | divides by zero; VAL may judge otherwise
            (or (open a) (> (u) 0))      | (open c)                                   | (open c)                |
            (and)                        | (when (and (> (u) 0) (open c)) (open b))   | (open a)                |
            (or (> (x) 9) (open a))      | (open c)                                   | (open c)                |
            """)
    void aPlanThatReadsAnUndefinedValueIsValidWithAWarning(
            String precondition, String effect, String goal, String words) throws InputException {
        Verdict verdict = run(task(precondition, effect, goal, ""), 1);
        assertTrue(verdict.valid(), verdict.message());
        assertTrue(
                words == null
                        ? verdict.warning() == null
                        : String.valueOf(verdict.warning()).contains(words),
                verdict.warning());
    }
}
