package io.highwater.internal.planning.plans.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
    private static final String DOMAIN = """
            (define (domain d) (:types lamp room) (:predicates (on ?l - lamp) (left)) (:functions (total-cost) (watts ?l - lamp))
              (:action light :parameters (?l - lamp) :precondition (not (on ?l)) :effect (and (on ?l) (increase (total-cost) (watts ?l))))
              (:action leave :precondition (forall (?l - lamp) (imply (not (= ?l spare)) (on ?l))) :effect (and (left) (increase (total-cost) 1))))
            """;
    private static final String PROBLEM = """
            (define (problem p) (:domain d) (:objects desk porch spare - lamp hall - room)
              (:init (= (watts desk) 40) (= (watts porch) 2147483647)) (:goal (and (left) (on desk))) (:metric minimize (total-cost)))
            """;

    private static LiftedTask task() throws InputException {
        return PddlReader.parse(DOMAIN, PROBLEM, warning -> {});
    }

    private static WrittenPlan plan(String steps) {
        return WrittenPlan.of(List.of(steps.split(";")));
    }

    @Test
    void bothValidatorsAddUpTheCost() throws InputException {
        WrittenPlan plan = plan("LIGHT  desk;light porch;leave");
        Verdict expected = new Verdict(true, Rational.of(2147483688L), 3, "");
        assertEquals(expected, LiftedValidator.validate(task(), plan));
        assertEquals(
                expected,
                GroundValidator.validate(Grounder.ground(task(), warning -> {}).task(), plan));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            light desk;light desk | step 2 (line 2), (light desk): unmet precondition: (not (on desk))
            light desk;leave | step 2 (line 2), (leave): unmet precondition: (or (= porch spare) (on porch))
            light porch | the goal does not hold after 1 step(s); unmet: (left), (on desk)
            lihgt desk | step 1 (line 1), (lihgt desk): the domain has no action 'lihgt'; did you mean 'light'?
            light dusk | step 1 (line 1), (light dusk): the task has no object 'dusk'; did you mean 'desk'?
            light hall | step 1 (line 1), (light hall): 'hall' is not of type lamp, which ?l needs
            light | step 1 (line 1), (light): 'light' takes 1 argument(s), not 0
            light spare | step 1 (line 1), (light spare): its cost (watts spare) has no value in :init
            """)
    void theLiftedValidatorNamesTheFault(String steps, String message) throws InputException {
        Verdict verdict = LiftedValidator.validate(task(), plan(steps));
        assertEquals(new Verdict(false, Rational.ZERO, 0, message, null, verdict.place()), verdict);
        assertEquals(message.startsWith("step "), verdict.place() != null);
    }

    @Test
    void theGroundValidatorFollowsEveryOperatorOfAName() {
        Variables variables = new Variables(
                List.of(new Variables.Variable("v", Variables.PRIMARY, List.of("start", "left", "right", "end"))));
        Operators.Builder builder = new Operators.Builder();
        for (int[] move : new int[][] {{0, 1, 1}, {0, 2, 5}, {2, 3, 1}}) {
            builder.addPrecondition(move[0]);
            builder.addEffect(move[1]);
            builder.endOperator(move[2]);
        }
        SasTask task = new SasTask(
                variables,
                IntList.of(0),
                IntList.of(3),
                builder.build(List.of("Go ", "go", "stop")::get),
                new Operators.Builder().build(axiom -> ""),
                List.of(),
                true);
        assertEquals(new Verdict(true, Rational.of(6), 2, ""), GroundValidator.validate(task, plan("go;stop")));
        assertEquals(
                "step 1 (line 1), (stop): unmet precondition: v = right",
                GroundValidator.validate(task, plan("stop")).message());
        assertEquals(
                "step 1 (line 1), (fly): the task has no such operator",
                GroundValidator.validate(task, plan("fly")).message());
        assertEquals(
                "the goal does not hold after 1 step(s); unmet: v = end",
                GroundValidator.validate(task, plan("go")).message());
    }
}
