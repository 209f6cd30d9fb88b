package io.highwater.internal.planning.classical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.guidance.ProofBound;
import io.highwater.internal.planning.classical.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.planning.classical.heuristics.projections.Databases;
import io.highwater.internal.planning.classical.heuristics.projections.Payoff;
import io.highwater.internal.planning.classical.heuristics.projections.Refinement;
import io.highwater.internal.planning.classical.pruning.ExplicitSpace;
import io.highwater.internal.planning.classical.pruning.mutexes.MutexPairs;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The bounds and the pruning of a proof against brute force, with conditional effects, axioms, and zero and huge costs. */
class ProofsTest {
    private static final int SEEDS = Integer.getInteger("proofs.seeds", 300);
    private static final long NO_PLAN = Long.MAX_VALUE;

    @Test
    void lmCutIsAdmissibleInEveryState() {
        int positive = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SasTask task = taskOf(seed);
            LandmarkCut cuts = new LandmarkCut(task);
            for (Map.Entry<IntList, Long> state : goalDistances(task).entrySet()) {
                long h = cuts.evaluate(state.getKey().toIntArray());
                assertTrue(h <= state.getValue(), "seed " + seed);
                positive += h > 0 && h == state.getValue() && h != NO_PLAN ? 1 : 0;
            }
        }
        assertTrue(positive > SEEDS, positive + " exact values");
    }

    @Test
    void databasesAreAdmissibleInEveryStateAndOftenBeatLmCut() {
        int higher = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Pruning pruning = Pruning.of(taskOf(seed), seed % 5 == 0 ? 2_000 : Long.MAX_VALUE);
            SasTask task = seed % 7 == 0 ? taskOf(seed) : pruning.task();
            Map<IntList, Long> distances = goalDistances(task);
            List<int[]> states = new ExplicitSpace(task).reachable();
            Refinement refinement =
                    new Refinement(task, seed % 7 == 0 ? MutexPairs.NONE : pruning.mutexes(), new Payoff(1, 1_000_000));
            LandmarkCut cuts = new LandmarkCut(task);
            for (int round = 0; round < 4; round++) {
                Databases databases = refinement.refine(states.subList(0, Math.min(states.size(), 20 << round)));
                int[] values = databases.evaluate(states);
                for (int i = 0; i < values.length; i++) {
                    long h = values[i] == Evaluator.DEAD_END ? NO_PLAN : values[i];
                    assertTrue(h >= 0 && h <= distances.get(IntList.of(states.get(i))), "seed " + seed);
                    higher += round == 3 && h != NO_PLAN && h > cuts.evaluate(states.get(i)) ? 1 : 0;
                }
            }
        }
        assertTrue(higher > SEEDS, higher + " higher values");
    }

    @Test
    void theBoundRisesAsItIsUsedAndStaysAdmissible() {
        int risen = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Pruning pruning = Pruning.of(taskOf(seed), Long.MAX_VALUE);
            PackedTask task = new PackedTask(pruning.task());
            long optimum = SmallTasks.cheapest(task);
            if (optimum > 0) {
                WorkClock clock = new WorkClock();
                CostEvaluator bound = new ProofBound(task, pruning, optimum, Assertions::fail).newEvaluator(clock);
                double[] first = new double[1];
                double[] later = new double[1];
                bound.evaluate(task.layout().initialState(), 1, first);
                while (clock.now() < 2 * WorkClock.MILLISECOND) {
                    bound.evaluate(task.layout().initialState(), 1, later);
                    assertTrue(later[0] <= (double) optimum, "seed " + seed);
                }
                risen += later[0] > first[0] ? 1 : 0;
            }
        }
        assertTrue(risen > SEEDS / 50, risen + " have risen");
    }

    @Test
    void aProofOnThePrunedTaskEndsWithACheapestPlanOfTheGivenOne() {
        int improved = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SasTask task = taskOf(seed);
            PackedTask packed = new PackedTask(task);
            List<IntList> plans = new ArrayList<>(List.of(SmallTasks.wander(packed, new SplittableRandom(seed))));
            if (!plans.get(0).isEmpty()) {
                int threads = 1 + seed % 3;
                SolverOptions options = new SolverOptions(null, false, false, Set.of(), false, threads, true, 0);
                Improvement.Subject proof = new ClassicalModel(task, SmallTasks.SCALAR_FF)
                        .compile(options)
                        .newProof(plans.get(0));
                Improvement.Options how = new Improvement.Options(threads, 1 << 28, 0, new Environment(threads), false);
                SearchOutcome outcome = Improvement.newRun(
                                proof, how, plans::add, WorkerThreads.standard(threads, worker -> {}))
                        .run()
                        .outcome();
                IntList last = plans.get(plans.size() - 1);
                assertEquals(SearchOutcome.EXHAUSTED, outcome);
                assertTrue(SmallTasks.isPlan(packed, last), "seed " + seed);
                assertEquals(SmallTasks.cheapest(packed), task.operators().cost(last), "seed " + seed);
                improved += last.equals(plans.get(0)) ? 0 : 1;
            }
        }
        assertTrue(improved > SEEDS / 10, improved + " improved");
    }

    @Test
    void aBoundPaysIfItsGainOutweighsItsWork() {
        Payoff payoff = new Payoff(100, 500);
        int[] low = {20, 20};
        assertTrue(payoff.pays(new int[] {30, 30}, 20_000, low, 0));
        assertTrue(!payoff.pays(new int[] {30, 30}, 30_000, low, 0));
        assertTrue(!payoff.pays(low, 0, low, 0));
    }

    private static SasTask taskOf(int seed) {
        int[] costs =
                seed % 11 == 0 ? new int[] {0, 1, 900_000_000, Integer.MAX_VALUE} : new int[] {0, 1, 1, 2, 9, 2000};
        return seed % 4 < 2 ? RandomTasks.create(seed, seed % 4 == 0, costs) : plainTask(seed, costs);
    }

    /** A task whose variables all suit a pattern. Sometimes the first has more values than a word has bits. */
    private static SasTask plainTask(int seed, int[] costs) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Variables.Variable> list = new ArrayList<>();
        for (int v = 0; v < 6; v++) {
            int size = v == 0 && seed % 3 == 0 ? 70 : 2 + random.nextInt(2);
            list.add(new Variables.Variable("v" + v, Variables.PRIMARY, Collections.nCopies(size, "value")));
        }
        Variables variables = new Variables(list);
        Operators.Builder operators = new Operators.Builder();
        for (int i = 15 + random.nextInt(25); i > 0; i--) {
            int changed = random.nextInt(6);
            for (int v = 0; v < 6; v++) {
                if (random.nextInt(v == changed ? 2 : 4) == 0) {
                    operators.addPrecondition(anyFact(variables, v, random));
                }
                if (v == changed || random.nextInt(5) == 0) {
                    operators.addEffect(anyFact(variables, v, random));
                }
            }
            operators.endOperator(costs[random.nextInt(costs.length)]);
        }
        IntList initial = new IntArrayList();
        IntList goal = new IntArrayList();
        for (int v = 0; v < 6; v++) {
            initial.add(anyFact(variables, v, random));
            if (random.nextInt(3) > 0) {
                goal.add(anyFact(variables, v, random));
            }
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new SasTask(variables, initial, goal, operators.build(o -> "op " + o), none, List.of(), true);
    }

    /** Of a wide variable, it takes only values that fall together modulo 64. */
    private static int anyFact(Variables variables, int variable, SplittableRandom random) {
        int size = variables.domainSize(variable);
        return variables.fact(variable, size > 64 ? 64 * random.nextInt(2) + random.nextInt(2) : random.nextInt(size));
    }

    /** The cost of a cheapest plan from each reachable state, by Bellman and Ford. */
    private static Map<IntList, Long> goalDistances(SasTask task) {
        ExplicitSpace space = new ExplicitSpace(task);
        List<int[]> states = space.reachable();
        Collections.reverse(states);
        Map<IntList, Long> distances = new HashMap<>();
        states.forEach(state -> distances.put(IntList.of(state), space.isGoal(state) ? 0 : NO_PLAN));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int[] state : states) {
                for (int operator : space.applicable(state)) {
                    long rest = distances.get(IntList.of(space.successor(state, operator)));
                    if (rest != NO_PLAN && rest + task.operators().cost(operator) < distances.get(IntList.of(state))) {
                        distances.put(IntList.of(state), rest + task.operators().cost(operator));
                        changed = true;
                    }
                }
            }
        }
        return distances;
    }
}
