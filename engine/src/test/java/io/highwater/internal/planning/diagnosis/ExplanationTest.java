package io.highwater.internal.planning.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Algorithm;
import io.highwater.Grounding;
import io.highwater.Heuristic;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.SasWriter;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run without a plan says, for mistakes that modellers make. */
@Timeout(120)
class ExplanationTest {
    /** Each errand takes a coin, and there are fewer coins than errands. The one stamp cannot both get a permit and file it. */
    private static final String ERRANDS = """
            (define (domain d) (:constants a b c)
              (:predicates (coin ?c) (errand ?e) (done ?e) (permit) (stamp) (filed) (retired))
              (:action run :parameters (?e ?c) :precondition (and (errand ?e) (coin ?c)) :effect (and (done ?e) (not (coin ?c))))
              (:action apply :precondition (stamp) :effect (and (permit) (not (stamp))))
              (:action file :precondition (and (permit) (stamp)) :effect (filed))
              (:action retire :precondition (and (done a) (done b) (done c)) :effect (retired)))
            (define (problem p) (:domain d) (:objects c1 c2)
              (:init (coin c1) (coin c2) (errand a) (errand b) (errand c) (stamp))
              (:goal (and (done a) (done b) (done c) %s)))""";

    private static Options.Builder options() {
        return Options.builder().threads(1).workLimit(Duration.ofMillis(20));
    }

    private static String explain(String pddl) throws TaskException {
        return new Planner(Task.pddlText(pddl), options().build())
                .solve()
                .explanation()
                .orElseThrow();
    }

    private static void assertSays(String explanation, String... parts) {
        for (String part : parts) {
            assertTrue(explanation.contains(part), part + " is missing from:\n" + explanation);
        }
        assertTrue(explanation.lines().count() < 24, explanation);
    }

    @ParameterizedTest
    @CsvSource({"AGILE, FULL, 1", "AGILE, LIFTED, 1", "GBFS, FULL, 1", "OBAT, FULL, 3"})
    void eachSearchSaysHowNearItCame(Algorithm algorithm, Grounding grounding, int threads) throws Exception {
        String pddl = ERRANDS.formatted("(retired)");
        Options options = Options.builder()
                .algorithm(algorithm)
                .grounding(grounding)
                .heuristic(Heuristic.BLIND)
                .prune(false)
                .threads(threads)
                .build();
        Result<Plan> result = new Planner(Task.pddlText(pddl), options).solve();
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
        assertSays(
                result.explanation().orElseThrow(),
                "2 of 4 goal(s) held together",
                "never held: (retired).",
                "(retire) lacks (done ");
        Verdict verdict = LiftedValidator.validate(
                PddlReader.parse(pddl, warning -> {}),
                WrittenPlan.of(result.nearestSteps().orElseThrow()));
        assertEquals(2, verdict.message().split("\\((done|retired)", -1).length - 1, verdict.message());
    }

    @Test
    void theGoalThatTranslationBlamesIsTheOneExplained() throws TaskException {
        String explanation = explain(ERRANDS.formatted("(filed)"));
        assertSays(explanation, "(apply) lead to a dead end", "(file) lacks (stamp)");
        assertFalse(explanation.contains("(done"), explanation);
    }

    @Test
    void aRunWithAPlanExplainsNothing() throws TaskException {
        Result<Plan> result = new Planner(
                        Task.pddlText(ERRANDS.formatted("").replace("(coin c1)", "(coin c1) (coin a)")),
                        options().build())
                .solve();
        assertEquals(Outcome.SOLVED, result.outcome());
        assertEquals(Optional.empty(), result.explanation());
        assertEquals(Optional.empty(), result.nearestSteps());
    }

    /** No state on the way has a choice, so the search evaluates hardly any. */
    @Test
    void aChainOfForcedStepsIsFollowedToWhereItIsStuck() throws TaskException {
        assertSays(explain("""
                (define (domain d) (:requirements :adl :fluents) (:functions (x))
                  (:action add :effect (and (increase (x) 1) (when (>= (x) 40) (assign (x) 99)))))
                (define (problem p) (:domain d) (:init (= (x) 0)) (:goal (>= (x) 99)))"""), "after 40 step(s)", "changes (x) twice");
    }

    @Test
    void aLimitIsExplainedToo() throws TaskException {
        Task task = Task.pddl(Path.of("src/test/resources/pddl/reported/hand-never-freed/problem.pddl"));
        Result<Plan> result = new Planner(task, options().build()).solve();
        assertEquals(Outcome.OUT_OF_TIME, result.outcome());
        assertSays(result.explanation().orElseThrow(), "2 of 4 goal(s) held together", "(free r");
    }

    @Test
    void aCycleOfNeedsIsNamedWithItsObjects() throws TaskException {
        assertSays(explain("""
                (define (domain d) (:requirements :adl) (:predicates (needs ?a ?b) (built ?a))
                  (:action build :parameters (?a) :precondition (forall (?b) (imply (needs ?a ?b) (built ?b))) :effect (built ?a)))
                (define (problem p) (:domain d) (:objects roof wall crane)
                  (:init (needs roof wall) (needs wall crane) (needs crane wall)) (:goal (built roof)))"""), "(build roof) lacks (built wall)", "(build crane) lacks (built wall)", "cycle");
    }

    @Test
    void aLongChainIsCutToItsEnds() throws TaskException {
        String places = IntStream.range(0, 60).mapToObj(i -> " p" + i).collect(Collectors.joining());
        String roads = IntStream.range(1, 59)
                .mapToObj(i -> "(road p" + i + " p" + (i + 1) + ")")
                .collect(Collectors.joining());
        assertSays(
                explain("""
                (define (domain d) (:predicates (at ?p) (road ?p ?q))
                  (:action go :parameters (?p ?q) :precondition (and (at ?p) (road ?p ?q)) :effect (and (at ?q) (not (at ?p)))))
                (define (problem p) (:domain d) (:objects %s) (:init (at p0) %s) (:goal (at p59)))""".formatted(places, roads)),
                "(go p58 p59) lacks (at p58)",
                "more actions",
                "(go p0 p1) lacks (road p0 p1)");
    }

    @Test
    void anAtomThatCannotBecomeFalseIsFollowedToItsCause() throws TaskException {
        assertSays(
                explain("""
                (define (domain d) (:requirements :adl) (:predicates (locked ?d) (key ?d) (through ?d))
                  (:action unlock :parameters (?d) :precondition (key ?d) :effect (not (locked ?d)))
                  (:action pass :parameters (?d) :precondition (not (locked ?d)) :effect (through ?d)))
                (define (problem p) (:domain d) (:objects front back)
                  (:init (locked front) (locked back) (key front)) (:goal (and (through front) (through back))))"""),
                "(pass back) lacks (not (locked back))",
                "(unlock back) lacks (key back)",
                "(key back) is false at the start");
    }

    /** A blind search that is not pruned sees every state, so it must report the true best, whatever the layout of the variables. */
    @Test
    void theMostGoalsTogetherAreThoseOfAnExhaustiveSearch() throws Exception {
        int nontrivial = 0;
        for (int seed = 0; seed < 600; seed++) {
            SasTask task = RandomTasks.create(seed, seed % 2 == 0, 1);
            PackedTask packed = new PackedTask(task);
            StateView view = packed.newView();
            long most = 0;
            for (long[] state : new ReachableStates(packed).states) {
                view.load(state, 0);
                most = Math.max(
                        most,
                        task.goal()
                                .intStream()
                                .filter(goal -> packed.holds(goal, view.facts()))
                                .count());
            }
            if (most < task.goal().size()) {
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                SasWriter.write(task, text);
                Options blind = Options.builder()
                        .algorithm(Algorithm.GBFS)
                        .heuristic(Heuristic.BLIND)
                        .threads(1 + seed % 3)
                        .build();
                Result<Plan> result = new Planner(Task.sasText(text.toString(StandardCharsets.UTF_8)), blind).solve();
                assertSays(
                        result.explanation().orElseThrow(),
                        "At best " + most + " of " + task.goal().size() + " goal(s)");
                nontrivial += most > 0 ? 1 : 0;
            }
        }
        assertTrue(nontrivial > 20, nontrivial + " tasks");
    }
}
