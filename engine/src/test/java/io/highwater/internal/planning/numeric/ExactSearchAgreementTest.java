package io.highwater.internal.planning.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Algorithm;
import io.highwater.Heuristic;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.util.Rational;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Compares the planner with a plain exact search on random tasks. That covers relevance, the relaxation's dead ends and
 * shortening too: if one were unsound, a plan or an optimum would be lost. A task without a plan must be explained within a screen.
 */
@Timeout(300)
class ExactSearchAgreementTest {
    private static final int TASKS = Integer.getInteger("highwater.numeric.tasks", 300);

    @Test
    void verdictsPlansAndOptimaAgree() throws TaskException {
        int solvable = 0;
        int withSteps = 0;
        int proved = 0;
        int refused = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            RandomNumericTask task = new RandomNumericTask(seed);
            Rational optimum = task.optimum();
            String about = "seed " + seed + "\n" + task.domain() + task.problem();
            Options.Builder eager = Options.builder()
                    .algorithm(inTurn(List.of(Algorithm.values()), seed))
                    .heuristic(inTurn(List.of(Heuristic.values()), seed))
                    .threads(1 + seed % 2);
            Result<Plan> best;
            try {
                check(task, eager, optimum, about);
                best = check(
                        task, Options.builder().threads(seed % 4 == 0 ? 2 : 1).anytime(true), optimum, about);
            } catch (TaskException e) {
                assertTrue(e.getMessage().contains("had to round"), e.getMessage() + "\n" + about);
                assertNull(optimum, about);
                refused++;
                continue;
            }
            if (optimum != null) {
                List<String> steps = best.solution().orElseThrow().steps();
                assertEquals(optimum, task.replay(steps), about);
                solvable++;
                withSteps += steps.size() > 1 ? 1 : 0;
                proved += best.optimal() ? 1 : 0;
            }
        }
        String counts = List.of(solvable, withSteps, proved, refused).toString();
        assertTrue(solvable > TASKS / 4 && solvable < 3 * TASKS / 4 && withSteps > TASKS / 10, counts);
        assertTrue(proved > 0.9 * solvable && refused < TASKS / 25, counts);
    }

    private static <T> T inTurn(List<T> choices, int seed) {
        return choices.get(seed % choices.size());
    }

    private static Result<Plan> check(RandomNumericTask task, Options.Builder options, Rational optimum, String about)
            throws TaskException {
        Options limited =
                options.workLimit(Duration.ofMillis(200)).memoryLimit(64 << 20).build();
        Planner planner = new Planner(Task.pddlText(task.domain(), task.problem()), limited);
        Result<Plan> result;
        try {
            result = planner.solve();
        } catch (RuntimeException e) {
            throw new AssertionError(about, e);
        }
        assertEquals(optimum == null ? Outcome.UNSOLVABLE : Outcome.SOLVED, result.outcome(), about);
        if (optimum != null) {
            Plan plan = result.solution().orElseThrow();
            Rational metric = task.replay(plan.steps());
            assertNotNull(metric, about);
            assertEquals(0, metric.toDecimal().compareTo(plan.decimalCost()), about);
            assertTrue(!result.optimal() || metric.equals(optimum), about);
        } else {
            assertTrue(result.explanation().orElseThrow().lines().count() < 24, about);
            assertNotNull(task.after(result.nearestSteps().orElse(List.of())), about);
        }
        return result;
    }
}
