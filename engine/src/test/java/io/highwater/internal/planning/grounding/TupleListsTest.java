package io.highwater.internal.planning.grounding;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.rewriting.TupleLists;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions that list objects by equalities. */
@Timeout(60)
class TupleListsTest {
    private static String objects(int count) {
        return IntStream.range(0, count).mapToObj(i -> "o" + i).collect(joining(" "));
    }

    /**
     * The list stands for the {@code @}, and its entry i has oi for {@code #} and the next object for {@code %}. Testing
     * all bindings against it would take days.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (or @)                  | 300 | (and (= ?a #) (= % ?b) (= ?c #) (= ?d #))
            (or @)                  |   3 | (and (= ?a #) (= ?b %) (= ?c #) (= ?d #))
            (or @)                  | 300 | (and (= ?a #) (= ?b %) (not (at %)) (= ?c #) (= ?d #))
            (or (link ?a ?b ?c ?d) @) | 300 | (and (= ?a #) (or (and (= ?b %) (= ?c #)) (and (= ?c %) (= ?b #))) (= ?d #))
            (not (and @))           | 300 | (not (and (= ?a #) (= ?b %) (= ?c #) (= ?d #)))
            (exists (?e ?f) (or @)) | 300 | (and (= ?a #) (= ?b %) (= ?c #) (= ?d #) (= ?e #) (= ?f #))
            (and @)                 | 2000 | (imply (= ?a #) (and (= ?b %) (= ?c #) (= ?d #)))
            """)
    void aListIsGroundFromItsEntries(String frame, int length, String entry) throws InputException {
        String list = IntStream.range(0, length)
                .mapToObj(i -> entry.replace("#", "o" + i).replace("%", "o" + (i + 1) % 2000))
                .collect(joining(" "));
        LiftedTask task = PddlReader.parse(
                "(define (domain d) (:constants " + objects(2000)
                        + ") (:predicates (at ?x) (used ?x ?y) (link ?a ?b ?c ?d))"
                        + " (:action go :parameters (?a ?b ?c ?d) :precondition (and (at ?a) "
                        + frame.replace("@", list)
                        + ") :effect (and (not (at ?a)) (at ?b) (used ?c ?d))))",
                "(define (problem p) (:domain d) (:init (at o0)) (:goal (at o3)))",
                warning -> {});
        List<String> plan = new StateSpace(Grounder.ground(task, warning -> {}).task()).shortestPlan();
        assertEquals(List.of("go o0 o1 o0 o0", "go o1 o2 o1 o1", "go o2 o3 o2 o2"), plan);
        assertEquals("", LiftedValidator.validate(task, WrittenPlan.of(plan)).message());
    }

    @Test
    void theRewrittenConditionHoldsOfTheSameArguments() throws InputException {
        int rewritten = 0;
        for (int seed = 0; seed < 400; seed++) {
            String condition = condition(new Random(seed), 3);
            LiftedTask task = PddlReader.parse(
                    "(define (domain d) (:constants " + objects(3) + ") (:predicates (p ?x))"
                            + " (:action go :parameters (?a ?b ?c) :precondition " + condition + " :effect ()))",
                    "(define (problem p) (:domain d) (:init (p o1)) (:goal ()))",
                    warning -> {});
            LiftedTask listed = TupleLists.applyEverywhere(task);
            rewritten += listed.predicates().size() > 1 ? 1 : 0;
            for (int i = 0; i < 27; i++) {
                WrittenPlan plan = WrittenPlan.of(List.of("go o" + i % 3 + " o" + i / 3 % 3 + " o" + i / 9));
                assertEquals(
                        LiftedValidator.validate(task, plan).valid(),
                        LiftedValidator.validate(listed, plan).valid(),
                        condition);
            }
        }
        assertTrue(rewritten > 120, rewritten + " were rewritten");
    }

    private static String condition(Random random, int depth) {
        String variable = "?" + "abc".charAt(random.nextInt(3));
        if (depth == 0 || random.nextInt(6) == 0) {
            return switch (random.nextInt(12)) {
                case 0 -> "(p " + variable + ")";
                case 1 -> "(= ?a " + variable + ")";
                default -> "(= " + variable + " o" + random.nextInt(3) + ")";
            };
        }
        String first = condition(random, depth - 1);
        return switch (random.nextInt(8)) {
            case 0 -> "(not " + first + ")";
            case 1, 2 -> "(imply " + first + condition(random, depth - 1) + ")";
            default ->
                (random.nextBoolean() ? "(and " : "(or ") + first
                        + IntStream.range(0, random.nextInt(4))
                                .mapToObj(i -> condition(random, depth - 1))
                                .collect(joining())
                        + ")";
        };
    }
}
