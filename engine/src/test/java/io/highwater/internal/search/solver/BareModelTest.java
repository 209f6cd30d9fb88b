package io.highwater.internal.search.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;

/** A model that offers no pruning, shortening or improvement is solved without them, whatever the options ask for. */
@Timeout(60)
class BareModelTest {
    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"GBFS", "OBAT"})
    void anAnytimeRunEndsAtItsFirstPlanAndClaimsNoProof(@Nullable Eager algorithm) {
        // The direct road is dearer than the detour.
        PlanningModel full = new ClassicalModel(
                SmallTasks.roads(new int[][] {{0, 3, 10}, {0, 1, 1}, {1, 3, 1}}).task(), SmallTasks.SCALAR_FF);
        SolverOptions options =
                new SolverOptions(algorithm, true, true, EnumSet.allOf(Ingredient.class), true, 1, true, 0);

        Costs bareHost = new Costs();
        bareHost.expectsWarnings = true;
        Solver<ValidatedPlan> bare = new Solver<>(new BareModel(full, () -> {}), options, bareHost);
        assertEquals(SearchOutcome.SOLVED, bare.run());
        assertEquals(List.of(10L), bareHost.costs);
        assertFalse(bare.isOptimal());
        assertTrue(bareHost.warnings.get(0).startsWith("no proof of optimality"));

        Costs fullHost = new Costs();
        assertEquals(SearchOutcome.SOLVED, new Solver<>(full, options, fullHost).run());
        assertEquals(2L, fullHost.costs.get(fullHost.costs.size() - 1));
    }
}
