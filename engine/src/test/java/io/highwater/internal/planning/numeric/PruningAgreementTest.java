package io.highwater.internal.planning.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Heuristic;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Compares the planner with an exact search, on random tasks where it prunes by saturation, deadlines and values that are never
 * defined. Each test also counts the tasks that its pruning changes, so that it cannot pass by pruning nothing.
 */
@Timeout(300)
class PruningAgreementTest {
    private static final int TASKS = 500;

    private static Result<Plan> solve(RandomErrands errands, Options.Builder options) throws TaskException {
        return new Planner(
                        Task.pddlText(errands.pddl("")),
                        options.threads(1).memoryLimit(16 << 20).build())
                .solve();
    }

    private static Options.Builder agile() {
        return Options.builder().workLimit(Duration.ofMillis(2));
    }

    /** Two states that were wrongly taken for one would lose a shortest plan, or give an invalid one, which throws. */
    @Test
    void saturationKeepsTheShortestPlanAndEndsEndlessTasks() throws Exception {
        int proved = 0;
        int madeFinite = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            RandomErrands errands = new RandomErrands(seed);
            Callable<Result<Plan>> run =
                    () -> solve(errands, agile().heuristic(Heuristic.BLIND).optimal(true));
            Result<Plan> result = run.call();
            OptionalInt shortest = errands.shortest();
            assertEquals(shortest.isPresent(), result.solution().isPresent(), "seed " + seed);
            if (result.optimal()) {
                assertEquals(
                        shortest.getAsInt(),
                        result.solution().orElseThrow().steps().size(),
                        "seed " + seed);
                proved++;
            } else if (result.outcome() == Outcome.UNSOLVABLE) {
                madeFinite += Techniques.without(Technique.SATURATION, run).outcome() == Outcome.OUT_OF_TIME ? 1 : 0;
            }
        }
        assertTrue(proved > TASKS / 3 && madeFinite > TASKS / 20, proved + " and " + madeFinite);
    }

    @Test
    void noDeadlineCutsOffAPlan() throws Exception {
        int refuted = 0;
        for (int seed = 0; seed < 4 * TASKS; seed++) {
            RandomErrands errands = new RandomErrands(seed);
            Result<Plan> result = solve(errands, agile());
            assertEquals(errands.shortest().isPresent(), result.solution().isPresent(), "seed " + seed);
            if (result.statistics().initialH().isEmpty()) {
                refuted += Techniques.without(Technique.DEADLINES, () -> solve(errands, agile()))
                                .statistics()
                                .initialH()
                                .isPresent()
                        ? 1
                        : 0;
            }
        }
        assertTrue(refuted > TASKS / 20, refuted + " tasks were refuted by their deadlines alone");
    }

    /** The same task with a value for u from the start shows which operators went for the lack of one. */
    @Test
    void noOperatorOfAPlanIsDroppedForAValueThatIsNeverDefined() throws Exception {
        int shrunk = 0;
        for (int seed = 0; seed < 2 * TASKS; seed++) {
            RandomErrands errands = new RandomErrands(seed);
            OptionalInt shortest = errands.shortest();
            if (shortest.isPresent() && operators(errands.pddl("")) < operators(errands.pddl("(= (u) 0)"))) {
                Plan plan = solve(errands, agile().optimal(true)).solution().orElseThrow();
                assertEquals(shortest.getAsInt(), plan.steps().size(), "seed " + seed);
                shrunk++;
            }
        }
        assertTrue(shrunk > TASKS / 5, shrunk + " tasks lost operators");
    }

    private static int operators(String pddl) throws InputException {
        LiftedTask task = PddlReader.parse(pddl, warning -> {});
        return task.isNumeric()
                ? Translator.translate(task, warning -> {}, new GroundingProgress(), 1)
                        .task()
                        .updates()
                        .size()
                : 0;
    }
}
