package io.highwater.internal.planning.plans.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.sas.task.SasTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steps that have one time stamp. At the start lamp a is on, and only a and b are wired to each other. */
class TimeStampsTest {
    private static final String ACTIONS = """
            (:derived (lit ?x) (exists (?y) (and (wired ?x ?y) (on ?y))))
            (:action set :parameters (?x) :effect (on ?x))
            (:action clear :parameters (?x) :effect (not (on ?x)))
            (:action need :parameters (?x) :precondition (on ?x) :effect (seen ?x))
            (:action need-off :parameters (?x) :precondition (not (on ?x)) :effect (seen ?x))
            (:action need-any :parameters (?x) :precondition (exists (?y) (on ?y)) :effect (seen ?x))
            (:action need-lit :parameters (?x) :precondition (lit ?x) :effect (seen ?x))
            (:action glance :parameters (?x) :effect (forall (?y) (when (and (wired ?x ?y) (on ?y)) (seen ?y))))
            """;
    private static final String NUMBERS = """
            (:action fill :parameters (?x) :effect (increase (level ?x) 1))
            (:action empty :parameters (?x) :effect (assign (level ?x) 0))
            (:action gauge :parameters (?x) :precondition (> (level ?x) 0) :effect (seen ?x))
            (:action pour :parameters (?x ?y) :effect (increase (level ?y) (level ?x)))
            """;

    private static LiftedTask task(String actions, String goal) throws InputException {
        return PddlReader.parse(
                "(define (domain d) (:constants a b c) (:predicates (on ?x) (seen ?x) (wired ?x ?y) (lit ?x))"
                        + " (:functions (level ?x)) " + actions + ")",
                "(define (problem p) (:domain d) (:init (on a) (wired a b) (wired b a) (= (level a) 1) (= (level b) 1))"
                        + " (:goal " + goal + "))",
                warning -> {});
    }

    private static WrittenPlan plan(String text) throws InputException {
        return PlanReader.parse("plan", text.replace('/', '\n'), warning -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set b     | set b      | ''
            clear a   | clear a    | ''
            need a    | need a     | ''
            set b     | need a     | ''
            set c     | need-lit b | ''
            set c     | glance a   | ''
            set a     | clear a    | both change (on a)
            clear a   | need a     | that step changes (on a), which this one reads
            set a     | need a     | that step changes (on a), which this one reads
            set b     | need-off b | that step changes (on b), which this one reads
            set c     | need-any a | that step changes (on c), which this one reads
            clear a   | need-lit b | that step changes (on a), which this one reads
            set b     | glance a   | that step changes (on b), which this one reads
            set b     | need b     | (on b); steps with one time stamp all start from the same state
            fill a    | fill a     | ''
            fill a    | gauge b    | ''
            fill a    | pour b a   | ''
            fill a    | empty a    | both change (level a)
            empty a   | empty a    | both change (level a)
            fill a    | gauge a    | that step changes (level a), which this one reads
            pour a b  | pour b a   | which this one reads
            """)
    void stepsWithOneStampMustNotInterfere(String first, String second, String fault) throws InputException {
        LiftedTask task = task(ACTIONS + NUMBERS, "()");
        for (String text : new String[] {"1: " + first + "/1.0: " + second, "1: " + second + "/1.0: " + first}) {
            Verdict verdict = LiftedValidator.validate(task, plan(text));
            assertEquals(fault.isEmpty(), verdict.valid(), verdict.message());
            assertTrue(verdict.message().endsWith(fault), verdict.message());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10: need b/9: set b/9: need a/10.5: need-lit a    | ''
            1: set b/1: need b/2: need a                      | all start from the same state
            1: set b/2: need b/2: clear a/2: need a           | which this one reads
            1: set b/2: need b/2: clear a/2: need-lit b       | which this one reads
            1: set b/2: need b/2: need a/3: set a/3: clear a  | both change
            """)
    void theTranslatedTaskGetsTheSameVerdict(String text, String fault) throws InputException {
        LiftedTask lifted = task(ACTIONS, "(and (seen a) (seen b))");
        SasTask ground = Grounder.ground(lifted, warning -> {}).task();
        for (Verdict verdict : new Verdict[] {
            LiftedValidator.validate(lifted, plan(text)), GroundValidator.validate(ground, plan(text))
        }) {
            assertEquals(fault.isEmpty(), verdict.valid(), verdict.message());
            assertTrue(verdict.message().contains(fault), verdict.message());
        }
    }

    @Test
    void theMessageNamesBothSteps() throws InputException {
        assertEquals(
                "step 2 (line 1, time 0.5), (need a): it interferes with (clear a) on line 3, which has the same time"
                        + " stamp: that step changes (on a), which this one reads",
                LiftedValidator.validate(task(ACTIONS, "()"), plan("0.5: need a/0: set b/.50: clear a"))
                        .message());
    }

    @Test
    void simultaneousIncreasesAddUp() throws InputException {
        LiftedTask task = task(ACTIONS + NUMBERS, "(= (level a) 4)");
        assertEquals(
                "",
                LiftedValidator.validate(task, plan("0: (fill a) (pour b a) (fill a)"))
                        .message());
    }
}
