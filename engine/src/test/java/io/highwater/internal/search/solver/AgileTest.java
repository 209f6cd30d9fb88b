package io.highwater.internal.search.solver;

import static io.highwater.internal.planning.classical.space.SmallTasks.UNSOLVABLE;
import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.roads;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.util.Interrupts;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AgileTest {

    @Example
    void exhaustsTheEightPuzzle() throws InputException {
        SasTask task = SasReader.read(Path.of("src/test/resources/exhaustive/tiles-3x3.sas"));
        for (int threads : new int[] {1, 2, 8}) {
            SolverOptions options = options(EnumSet.allOf(Ingredient.class), false, threads);
            Solver<ValidatedPlan> planner =
                    new Solver<>(new ClassicalModel(task, SmallTasks.ff(KernelChoice.AUTO)), options, new Costs());
            assertEquals(SearchOutcome.EXHAUSTED, planner.run());
            assertEquals(181_440, planner.statistics().get(Counter.EXPANDED));
            assertEquals(181_440, planner.statistics().get(Counter.EVALUATED));
            assertTrue(
                    threads > 1 || planner.statistics().get(Counter.REPEATED) == 0,
                    "a search that is running out of states starts no scout");
        }
    }

    @Property(tries = 1000, seed = "41")
    void isCompleteAndAnytimeEndsAtTheCheapestPlan(
            @ForAll long seed,
            @ForAll Set<Ingredient> ingredients,
            @ForAll boolean vector,
            @ForAll @IntRange(min = 1, max = 3) int threads) {
        SasTask task = RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9, 30);
        Costs host = new Costs();
        HeuristicOptions ff = SmallTasks.ff(vector ? KernelChoice.VECTOR : KernelChoice.SCALAR);
        Solver<ValidatedPlan> solver =
                new Solver<>(new ClassicalModel(task, ff), options(ingredients, true, threads), host);
        SearchOutcome outcome = solver.run();
        assertEquals(outcome == SearchOutcome.SOLVED, solver.isOptimal());
        long cheapest = cheapest(new PackedTask(task));
        assertEquals(cheapest == UNSOLVABLE ? SearchOutcome.EXHAUSTED : SearchOutcome.SOLVED, outcome);
        assertEquals(cheapest, host.costs.isEmpty() ? UNSOLVABLE : host.costs.get(host.costs.size() - 1));
        for (int i = 1; i < host.costs.size(); i++) {
            assertTrue(host.costs.get(i) < host.costs.get(i - 1));
        }
    }

    /** A model that runs an action in place of shortening its plan. */
    private static PlanningModel shortening(Runnable action) {
        return new BareModel(
                new ClassicalModel(roads(new int[][] {{0, 1, 1}, {1, 3, 1}}).task(), SmallTasks.SCALAR_FF), action);
    }

    @Example
    void anInterruptWhileShorteningLosesNoPlan() {
        Costs host = new Costs();
        PlanningModel model = shortening(() -> {
            Thread.currentThread().interrupt();
            Interrupts.poll();
        });
        assertThrows(CancellationException.class, new Solver<>(model, options(Set.of(), false, 1), host)::run);
        Thread.interrupted();
        assertEquals(List.of(2L), host.costs);
    }

    @Example
    void aFullHeapWhileShorteningEndsOnlyTheShortening() {
        Costs host = new Costs();
        host.expectsWarnings = true;
        PlanningModel model = shortening(() -> {
            throw new OutOfMemoryError();
        });
        assertEquals(SearchOutcome.SOLVED, new Solver<>(model, options(Set.of(), false, 1), host).run());
        assertEquals(List.of(2L), host.costs);
        assertEquals(1, host.warnings.size());
    }

    @Example
    void aPlanCanBeHadWhileItIsBeingShortened() {
        Costs host = new Costs();
        AtomicReference<Solver<ValidatedPlan>> solver = new AtomicReference<>();
        PlanningModel model = shortening(
                () -> assertEquals(2, solver.get().bestAnswer().cost().ceiling()));
        solver.set(new Solver<>(model, options(Set.of(), false, 1), host));
        assertNull(solver.get().bestAnswer());
        assertEquals(SearchOutcome.SOLVED, solver.get().run());
        assertEquals(List.of(2L), host.costs);
    }

    @Example
    void aTrivialSearchIsFollowedByTheCheapestPlan() {
        // The dear road is the shortest, and the cheap one shares no state with it.
        SasTask task = roads(new int[][] {{0, 3, 9}, {0, 1, 1}, {1, 2, 1}, {2, 4, 1}, {4, 5, 1}, {5, 3, 1}})
                .task();
        Costs host = new Costs();
        new Solver<>(new ClassicalModel(task, SmallTasks.SCALAR_FF), options(Set.of(), false, 1), host).run();
        assertEquals(List.of(5L), host.costs);
    }

    @Example
    void aLeapFollowsTheRelaxedPlanWithoutEvaluating() {
        SasTask task = roads(new int[][] {{0, 1, 1}, {1, 2, 1}, {2, 4, 1}, {4, 5, 1}, {5, 3, 1}})
                .task();
        for (boolean leaps : new boolean[] {true, false}) {
            Set<Ingredient> ingredients = leaps ? EnumSet.of(Ingredient.LEAPS) : EnumSet.noneOf(Ingredient.class);
            Costs host = new Costs();
            Solver<ValidatedPlan> solver =
                    new Solver<>(new ClassicalModel(task, SmallTasks.SCALAR_FF), options(ingredients, false, 1), host);
            assertEquals(SearchOutcome.SOLVED, solver.run());
            assertEquals(List.of(5L), host.costs);
            assertEquals(leaps ? 1 : 5, solver.statistics().get(Counter.EVALUATED));
        }
    }

    private static SolverOptions options(Set<Ingredient> ingredients, boolean anytime, int threads) {
        return new SolverOptions(null, true, true, ingredients, anytime, threads, true, 0);
    }
}
