package io.highwater.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.highwater.internal.classical.ClassicalModel;
import io.highwater.internal.heuristics.Heuristic;
import io.highwater.internal.heuristics.Kernel;
import io.highwater.internal.model.AgileInput;
import io.highwater.internal.model.EagerInput;
import io.highwater.internal.model.HeuristicOptions;
import io.highwater.internal.model.Model;
import io.highwater.internal.model.SearchTask;
import io.highwater.internal.model.Solution;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.guide.GuidedProblem;
import io.highwater.internal.statespace.SmallTasks;
import it.unimi.dsi.fastutil.ints.IntList;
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
    /** Forwards only the methods that have no default. */
    private record Bare(Model full) implements Model, SearchTask {
        @Override
        public SearchTask compile(int threads) {
            return this;
        }

        @Override
        public long cost(IntList plan) {
            return full.cost(plan);
        }

        @Override
        public Solution validate(IntList plan) {
            return full.validate(plan);
        }

        @Override
        public EagerInput forEagerSearch(HeuristicOptions options) {
            Problem problem = full.compile(1).forEagerSearch(options).problem();
            return () -> problem;
        }

        @Override
        public AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks) {
            GuidedProblem problem =
                    full.compile(1).forAgileSearch(options, landmarks).problem();
            return () -> problem;
        }
    }

    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"GBFS", "OBAT"})
    void anAnytimeRunEndsAtItsFirstPlanAndClaimsNoProof(@Nullable Eager algorithm) {
        // The direct road is dearer than the detour.
        Model full = new ClassicalModel(
                SmallTasks.roads(new int[][] {{0, 3, 10}, {0, 1, 1}, {1, 3, 1}}).task(), null);
        SolverOptions options = new SolverOptions(
                algorithm,
                true,
                true,
                EnumSet.allOf(Ingredient.class),
                true,
                Heuristic.FF,
                false,
                Kernel.SCALAR,
                1,
                true,
                0);

        Costs bareHost = new Costs();
        Solver bare = new Solver(new Bare(full), options, bareHost);
        assertEquals(Outcome.SOLVED, bare.run());
        assertEquals(List.of(10L), bareHost.costs);
        assertFalse(bare.isOptimal());

        Costs fullHost = new Costs();
        assertEquals(Outcome.SOLVED, new Solver(full, options, fullHost).run());
        assertEquals(2L, fullHost.costs.get(fullHost.costs.size() - 1));
    }
}
