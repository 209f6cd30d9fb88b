package io.highwater.internal.search.agile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.agile.scouts.Endgame;
import io.highwater.internal.search.agile.scouts.RandomWalks;
import io.highwater.internal.search.agile.scouts.Restarts;
import io.highwater.internal.search.agile.scouts.TypeExploration;
import io.highwater.internal.search.agile.scouts.WidthSearch;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.portfolio.Strategy;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.Onlooker;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each strategy on its own, without the main search and whatever the clock says. */
class StrategiesTest {
    private static final int TASKS = 150;
    private static final int ROUNDS = 4;
    private static final int STEPS = 300;

    private static AgileOptions options(int threads) {
        return new AgileOptions(threads, 1 << 24, EnumSet.allOf(Ingredient.class), 0);
    }

    static List<Strategy> strategies() {
        ClassicalProblem any = guided(new PackedTask(RandomTasks.create(0, false, 1)), false);
        return List.of(
                new RandomWalks(),
                new WidthSearch(),
                new TypeExploration(),
                new Restarts(MainRecipe.of(any, options(1)), false),
                new Endgame());
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void findsValidPlansForSmallTasksAndFreesItsMemory(Strategy strategy) {
        int solvable = 0;
        int solved = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            SasTask task = RandomTasks.create(seed, seed % 2 == 0, 0, 1, 5);
            PackedTask packed = new PackedTask(task);
            OperatorSpace space = packed.newTransitions();
            if (!space.isGoal(packed.layout().initialState())
                    && new ReachableStates(packed).states.stream().anyMatch(space::isGoal)) {
                solvable++;
                List<int[]> plans = scout(strategy, guided(packed, seed % 3 == 0), seed);
                plans.forEach(plan -> new ClassicalModel(task, SmallTasks.SCALAR_FF).validate(IntList.of(plan)));
                solved += plans.isEmpty() ? 0 : 1;
            }
        }
        assertTrue(solvable > 20 && solved >= 0.95 * solvable, solved + " of " + solvable);
    }

    @Test
    void anEndgameGoesOnFromTheNearestState() {
        int ways = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            SasTask task = RandomTasks.create(seed, seed % 2 == 0, 0, 1, 5);
            ClassicalProblem problem = guided(new PackedTask(task), false);
            List<int[]> found = scout(new WidthSearch(), problem, seed);
            if (found.isEmpty() || found.get(0).length < 2) {
                continue;
            }
            int[] way = Arrays.copyOf(found.get(0), found.get(0).length - 1);
            Onlooker nearest = new Onlooker() {
                @Override
                public int[] pathToNearest() {
                    return way;
                }
            };
            List<int[]> plans = new ArrayList<>();
            try (AgileCore core = new AgileCore(problem, options(1), new Ending(), new StatisticsCollector(1))) {
                SearchSpace space = new SearchSpace(
                        core.newSearchSpace(0, false).context, core, 0, plan -> plans.add(plan.toIntArray()), nearest);
                run(new Endgame().start(space, 0, new SplittableRandom(seed)), plans);
                assertEquals(1, core.collector.total(Counter.EXPANDED));
            }
            assertArrayEquals(way, Arrays.copyOf(plans.get(0), way.length));
            new ClassicalModel(task, SmallTasks.SCALAR_FF).validate(IntList.of(plans.get(0)));
            ways++;
        }
        assertTrue(ways >= 10, ways + " ways");
    }

    @Test
    void aSeedDecidesAScoutsCourse() throws InputException {
        PackedTask tiles = new PackedTask(SasReader.read(Path.of("src/test/resources/exhaustive/tiles-3x3.sas")));
        ClassicalProblem problem = guided(tiles, false);
        assertEquals(generated(problem, 1), generated(problem, 1));
        assertNotEquals(generated(problem, 1), generated(problem, 2));
    }

    @Test
    void everyPartIsDealtOnAnyNumberOfWorkers() {
        ClassicalProblem problem = guided(new PackedTask(RandomTasks.create(0, false, 1)), false);
        for (int workers = 1; workers <= 20; workers++) {
            try (AgileCore core =
                    new AgileCore(problem, options(workers), new Ending(), new StatisticsCollector(workers))) {
                int runners = 0;
                for (int worker = 0; worker < workers; worker++) {

                    int own = core.portfolio
                            .runnersOf(worker, new SplittableRandom(0))
                            .size();
                    assertTrue(own + core.portfolio.mainPartsOf(worker) > 0);
                    runners += own;
                }
                assertTrue(core.portfolio.mainPartsOf(0) > 0);
                assertTrue(runners >= strategies().size());
            }
        }
    }

    private static ClassicalProblem guided(PackedTask packed, boolean pruned) {
        ClassicalProblem problem = new ClassicalProblem(
                packed,
                Heuristics.prepare(packed, HeuristicKind.FF, false, KernelChoice.SCALAR, Assertions::fail),
                true);
        if (pruned) {
            problem.setDeadEnds(Pruning.of(packed.task(), Pruning.THOROUGH).deadEnds());
        }
        return problem;
    }

    private static List<int[]> scout(Strategy strategy, ClassicalProblem problem, int seed) {
        List<int[]> plans = new ArrayList<>();
        AgileCore core = new AgileCore(problem, options(1), new Ending(), new StatisticsCollector(1));
        try (core) {
            SearchSpace space = new SearchSpace(
                    core.newSearchSpace(0, false).context, core, 0, plan -> plans.add(plan.toIntArray()));
            for (int round = 0; round < ROUNDS; round++) {
                run(strategy.start(space, round, new SplittableRandom(seed + round)), plans);
            }
        }
        assertEquals(0, core.memory.allocatedBytes());
        return plans;
    }

    private static long generated(ClassicalProblem problem, int seed) {
        try (AgileCore core = new AgileCore(problem, options(1), new Ending(), new StatisticsCollector(1))) {

            run(new TypeExploration().start(core.newSearchSpace(0, false), 0, new SplittableRandom(seed)), List.of());
            return core.collector.total(Counter.GENERATED);
        }
    }

    private static void run(Scout scout, List<int[]> plans) {
        try (scout) {
            int before = plans.size();
            int steps = 0;
            while (steps < STEPS && plans.size() == before && scout.step()) {
                steps++;
            }
        }
    }
}
