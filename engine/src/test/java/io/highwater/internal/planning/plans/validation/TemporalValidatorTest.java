package io.highwater.internal.planning.plans.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.plans.PlanReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans with times. There is one match, and the cellar is open until time 10. A slash ends a plan's line. */
class TemporalValidatorTest {
    private static final String DOMAIN = """
            (define (domain cellar)
              (:requirements :durative-actions :duration-inequalities :timed-initial-literals :fluents)
              (:predicates (light) (open) (mended) (swept) (cool))
              (:functions (matches))
              (:durative-action burn :parameters () :duration (= ?duration 5)
                :condition (at start (>= (matches) 1))
                :effect (and (at start (decrease (matches) 1)) (at start (light)) (at end (not (light)))))
              (:durative-action mend :parameters () :duration (= ?duration (/ 10 3))
                :condition (over all (light))
                :effect (at end (mended)))
              (:durative-action sweep :parameters () :duration (and (>= ?duration 1) (<= ?duration 2))
                :condition (and (at start (light)) (at end (open)))
                :effect (at end (swept)))
              (:durative-action air :parameters () :duration (= ?duration 2)
                :condition (over all (open))
                :effect (at end (cool)))
              (:action blow :parameters () :precondition (and) :effect (not (light))))
            """;

    private static Verdict validate(String plan, String goal) throws InputException {
        String problem = "(define (problem p) (:domain cellar) (:init (open) (= (matches) 1) (at 10 (not (open))))"
                + " (:goal " + goal + ") (:metric minimize (+ (* 2 (total-time)) (matches))))";
        return LiftedValidator.validate(
                PddlReader.parse(DOMAIN, problem, warning -> {}),
                PlanReader.parse("plan", plan.replace('/', '\n'), warning -> {}));
    }

    /** The total time ends with the last step, and not with a later timed literal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0: (burn) [5]/0: (mend) [3.333]     | (mended)      | 10
            0: (burn) [5]/1.667: (mend) [3.333] | (mended)      | 10
            0.001: (sweep) [1.5]/0: (burn) [5]  | (swept)       | 10
            0: (burn) [5]/5: (blow)             | (not (light)) | 10
            8: (air) [2]                        | (cool)        | 21
            0.25: (air) [2]/1: (air) [2]        | (cool)        | 7
            0.25: (burn) [5]                    | (not (open))  | 10.5
            """)
    void aValidPlanHasTheValueOfTheMetric(String plan, String goal, double value) throws InputException {
        Verdict verdict = validate(plan, goal);
        assertTrue(verdict.valid(), verdict.message());
        assertEquals(value, verdict.cost().doubleValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1: (sweep) [1]                            | at time 1.000, the start of (sweep) on line 1: | (light)
            9: (burn) [5]/9.5: (sweep) [1]            | at time 10.500, the end of (sweep) on line 2: | (open)
            0: (burn) [5]/6: (burn) [5]               | at time 6.000, the start of (burn) on line 2: | (>= (matches) 1)
            0: (burn) [5]/0: (sweep) [1]              | at time 0.000, the start of (sweep) on line 2: | the start of (burn) on line 1 adds (light) at the same time
            0: (burn) [5]/0: (blow)                   | at time 0.000, (blow) on line 2 and the start of (burn) on line 1 interfere | both change (light)
            0: (burn) [5]/5: (sweep) [1]              | at time 5.000, the start of (sweep) on line 2 and the end of (burn) on line 1 interfere | changes (light), which the first reads
            8: (burn) [5]/9: (sweep) [1]              | at time 10.000, the end of (sweep) on line 2 and the timed literal (not (open)) interfere | changes (open)
            0: (burn) [4]                             | at time 0.000, the start of (burn) on line 1: | its duration is 4.000, but must be 5
            0: (burn) [5]/0: (mend) [3.33]            | at time 0.000, the start of (mend) on line 2: | its duration is 3.330, but must be
            0: (burn) [5]/1: (sweep) [0.5]            | at time 1.000, the start of (sweep) on line 2: | must be at least 1
            0: (burn) [5]/1: (sweep) [3]              | at time 1.000, the start of (sweep) on line 2: | must be at most 2
            0: (mend) [3.333]                         | at time 0.000, (mend) on line 1: unmet 'over all' condition: (light) | after the start of (mend)
            0: (burn) [5]/1.668: (mend) [3.333]       | at time 5.000, (mend) on line 2: unmet 'over all' condition: (light) | after the end of (burn) on line 1
            0: (burn) [5]/0: (mend) [3.333]/2: (blow) | at time 2.000, (mend) on line 2: unmet 'over all' condition: (light) | after (blow) on line 3
            9: (air) [2]                              | at time 10.000, (air) on line 1: unmet 'over all' condition: (open) | after the timed literal (not (open))
            (burn)                                    | step 1 | it has no start time
            0: (burn)                                 | step 1 | it has no duration
            """)
    void aFaultIsNamedWithItsTimeAndStep(String plan, String opening, String cause) throws InputException {
        Verdict verdict = validate(plan, "(and)");
        assertFalse(verdict.valid());
        assertTrue(verdict.message().startsWith(opening), verdict.message());
        assertTrue(verdict.message().contains(cause), verdict.message());
    }

    @ParameterizedTest
    @CsvSource({"(mended)", "(light)", "(open)"})
    void theGoalIsJudgedAfterAllEndsAndTimedLiterals(String goal) throws InputException {
        Verdict verdict = validate("0: (burn) [5]", goal);
        assertFalse(verdict.valid());
        assertEquals("the goal does not hold after 1 step(s); unmet: " + goal, verdict.message());
    }
}
