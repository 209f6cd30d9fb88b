package io.highwater.internal.planning.grounding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.sas.SasWriter;
import io.highwater.internal.planning.sas.task.SasTask;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrounderTest {
    private static GroundingResult ground(String domain, String problem) throws InputException {
        return Grounder.ground(
                PddlReader.parse(
                        "(define (domain d) " + domain + ")", "(define (problem p) " + problem + ")", warning -> {}),
                warning -> {});
    }

    /** The template once for each number below the count, with # for the number and + for the next. */
    private static String each(int count, String template) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(template.replace("#", "" + i).replace("+", "" + (i + 1)))
                    .append(' ');
        }
        return text.toString();
    }

    private static SasTask tiles(String size) throws InputException {
        Path folder = Path.of("src/test/resources/pddl/tiles");
        LiftedTask task = PddlReader.read(
                folder.resolve("tiles-domain.pddl"), folder.resolve("tiles-" + size + ".pddl"), warning -> {});
        return Grounder.ground(task, warning -> {}).task();
    }

    @ParameterizedTest
    @CsvSource({"2x3,6,360", "3x3,9,181440"})
    void slidingPuzzlesKeepTheirStatesInOneVariablePerCell(String size, int cells, int states) throws InputException {
        SasTask task = tiles(size);
        assertEquals(cells, task.variables().count());
        assertEquals(cells * cells, task.variables().factCount());
        assertEquals(states, new StateSpace(task).states().size());
    }

    /** Each action has several blocks of instances. Some of the operators get conditional effects, and some are dropped. */
    @Test
    void theThreadsChangeNothingInTheTask() throws Exception {
        LiftedTask task = PddlReader.parse(
                """
        (define (domain d) (:requirements :adl :action-costs) (:predicates (at ?a) (seen ?a)) (:functions (far ?a) (total-cost))
          (:action go :parameters (?a ?b ?c) :precondition (at ?a)
            :effect (and (not (at ?a)) (at ?b) (seen ?c) (increase (total-cost) (far ?b))))
          (:action lose :parameters (?a ?b ?c) :precondition (and (seen ?a) (not (seen ?b))) :effect (not (at ?c))))""",
                "(define (problem p) (:domain d) (:objects " + each(48, "o#") + ") (:init (at o0) "
                        + each(48, "(= (far o#) +)")
                        + ") (:goal (and (at o5) (seen o7))) (:metric minimize (total-cost)))",
                warning -> {});
        Set<String> written = new HashSet<>();
        for (int threads = 1; threads <= 3; threads++) {
            SasTask ground = Grounder.ground(task, warning -> {}, new GroundingProgress(), threads)
                    .task();
            assertTrue(ground.operators().count() > 200_000);
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            SasWriter.write(ground, text);
            written.add(text.toString(StandardCharsets.UTF_8));
        }
        assertEquals(1, written.size());
    }

    @Test
    void aQuantifierOverADisjunctionOfStaticAtomsHoldsByEitherOfThem() throws InputException {
        String domain = """
        (:requirements :adl) (:predicates (link ?a ?b) (on ?a) (done ?a))
        (:action switch :parameters (?a) :effect (on ?a))
        (:action use :parameters (?a) :precondition (exists (?z) (and (on ?z) (or (link ?z ?a) (link ?a ?z)))) :effect (done ?a))""";
        SasTask task = ground(
                        domain,
                        "(:domain d) (:objects a b c) (:init (link a b) (link b c)) (:goal (and (done a) (done c)))")
                .task();
        assertEquals(Set.of("switch b", "use a", "use c"), Set.copyOf(new StateSpace(task).shortestPlan()));
    }

    @Test
    void theSameInputGivesTheSameTask() throws Exception {
        ByteArrayOutputStream first = new ByteArrayOutputStream();
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        SasWriter.write(tiles("3x3"), first);
        SasWriter.write(tiles("3x3"), second);
        assertArrayEquals(first.toByteArray(), second.toByteArray());
    }

    @Test
    void dropsWhatCannotMatterAndOrdersTheRest() throws InputException {
        SasTask task =
                ground("""
                (:predicates (at ?x) (noise))
                (:action go :parameters (?a ?b) :precondition (at ?a) :effect (and (not (at ?a)) (at ?b)))
                (:action shout :effect (noise))
                (:action cheat :precondition (and (at x) (at y)) :effect (and (not (at x)) (at z)))
                """, "(:objects x y z) (:init (at z)) (:goal (at x))").task();
        List<String> names = new ArrayList<>();
        for (int operator = 0; operator < task.operators().count(); operator++) {
            names.add(task.operators().name(operator));
        }
        assertEquals(List.of("go x y", "go x z", "go y x", "go y z", "go z x", "go z y"), names);
    }

    @Test
    void disjunctionsGrowLinearly() throws InputException {
        SasTask task =
                ground("""
                (:predicates (p ?x) (q ?x) (done))
                (:action set :parameters (?x) :effect (p ?x))
                (:action other :parameters (?x) :effect (q ?x))
                (:action finish :precondition (forall (?x) (or (p ?x) (q ?x))) :effect (done))
                """, "(:objects " + each(60, "o#") + ") (:goal (done))").task();
        assertEquals(121, task.operators().count());
        assertEquals(120, task.axioms().count());
    }

    @Test
    void parameterTuplesAreNeverEnumerated() throws InputException {
        // There are 10^18 tuples, and the atoms that narrow them down are inside a disjunction and a quantifier.
        SasTask task = ground(
                        """
                (:predicates (at ?x) (next ?x ?y))
                (:action leap :parameters (?a ?b ?c ?d ?e ?f)
                  :precondition (and (next ?e ?f) (next ?a ?b) (at ?a) (or (next ?b ?c) (and (next ?c ?b) (= ?c ?f)))
                                     (exists (?m) (and (next ?c ?m) (next ?m ?d))) (= ?d ?e))
                  :effect (and (not (at ?a)) (at ?f)))
                """,
                        "(:objects " + each(1001, "o#") + ") (:init (at o0) " + each(1000, "(next o# o+)")
                                + ") (:goal (at o1000))")
                .task();
        assertEquals(200, task.operators().count());
    }

    @Test
    void explainsAnUnreachableGoal() throws InputException {
        GroundingResult grounding = ground("""
                (:predicates (open ?d) (fits ?k ?d) (has ?k) (lit) (wet))
                (:action unlock :parameters (?k ?d) :precondition (and (has ?k) (fits ?k ?d)) :effect (open ?d))
                """, """
                (:objects iron brass gate hatch) (:init (has iron) (fits iron hatch) (fits brass gate) (wet))
                (:goal (and (open hatch) (open gate) (lit) (not (wet))))
                """);
        assertEquals("""
                The goal is unreachable even if no action deletes anything.
                  (open gate) is unreachable:
                    (unlock brass gate) lacks (has brass)
                    (has brass) is false at the start, and no action adds it.
                  (lit) is unreachable: it is false at the start, and no action adds it.
                  (not (wet)) is unreachable: the atom is true at the start, and no action deletes it.""", grounding.unreachableGoal().text());
        assertNull(new StateSpace(grounding.task()).shortestPlan());
    }

    @Test
    void stopsWhenInterrupted() throws InputException {
        LiftedTask task = PddlReader.read(null, Path.of("../docs/examples/harbour/problem.pddl"), warning -> {});
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Grounder.ground(task, warning -> {}));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
