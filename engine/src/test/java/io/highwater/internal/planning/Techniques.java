package io.highwater.internal.planning;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.util.Ablation;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;

/**
 * Tests what a technique adds to the guidance. Each check runs with it and without, so a bound that the planner would
 * meet anyway fails too. The figures are counts on one thread, and the same on every machine.
 */
public final class Techniques {
    /** Ends a run that is lost without its technique. */
    private static final Duration WORK_LIMIT = Duration.ofMillis(100);

    private Techniques() {}

    /** Runs some code with a technique turned off. */
    public static <T> T without(Technique technique, Callable<T> code) throws Exception {
        System.setProperty(Ablation.PROPERTY, technique.name());
        try {
            return code.call();
        } finally {
            System.clearProperty(Ablation.PROPERTY);
        }
    }

    /** Asserts that a task is solved within so many microseconds of work, and only with the technique. */
    public static void assertBoundsWork(Technique technique, Task task, long micros) throws Exception {
        assertBounds(
                technique, task, micros, result -> result.statistics().work().toNanos() / 1000);
    }

    /** Asserts that a task gets a plan of at most so many steps, and only with the technique. */
    public static void assertBoundsLength(Technique technique, Task task, long steps) throws Exception {
        assertBounds(
                technique,
                task,
                steps,
                result -> result.solution().orElseThrow().steps().size());
    }

    private static void assertBounds(Technique technique, Task task, long bound, ToLongFunction<Result<Plan>> figure)
            throws Exception {
        Callable<Long> run = () -> {
            Options options = Options.builder().threads(1).workLimit(WORK_LIMIT).build();
            Result<Plan> result = new Planner(task, options).solve();
            return result.solution().isPresent() ? figure.applyAsLong(result) : Long.MAX_VALUE;
        };
        long with = run.call();
        long without = without(technique, run);
        assertTrue(
                with <= bound && bound < without,
                "the bound is " + bound + "; with " + technique + ": " + with + ", and without: " + without);
    }
}
