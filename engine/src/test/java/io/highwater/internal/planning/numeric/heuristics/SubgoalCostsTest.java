package io.highwater.internal.planning.numeric.heuristics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.numeric.RandomErrands;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the exploration with its definition, in the states of random walks through random tasks. */
class SubgoalCostsTest {
    private static final int TASKS = 400;
    private static final int STEPS = 12;

    private interface Check {
        void in(Subgoals subgoals, int[] weights, List<long[]> walk);
    }

    private static void forEachTask(Check check) throws InputException {
        for (int seed = 0; seed < TASKS; seed++) {
            LiftedTask lifted =
                    PddlReader.parse(new RandomErrands(seed).pddl(seed % 2 == 0 ? "" : "(= (u) 0)"), warning -> {});
            NumericTask task = Translator.translate(lifted, warning -> {}, new GroundingProgress(), 1)
                    .task();
            PackedNumericTask packed = new PackedNumericTask(task, new BitSet(), new Rounding());
            NumericSpace space = new NumericSpace(packed, new WorkClock());
            SplittableRandom random = new SplittableRandom(seed);
            int[] weights =
                    random.ints(task.updates().size(), seed % 3 == 0 ? 0 : 1, 4).toArray();
            List<long[]> walk = new ArrayList<>();
            long[] state = packed.initialState();
            for (int step = 0; step < STEPS && weights.length > 0; step++) {
                walk.add(state.clone());
                space.tryStep(state, random.nextInt(weights.length), state);
            }
            check.in(new Subgoals(packed), weights, walk);
        }
    }

    @Test
    void anEvaluationDoesNotDependOnTheOnesBefore() throws InputException {
        forEachTask((subgoals, weights, walk) -> {
            NumericRelaxedPlan used = newPlan(subgoals, weights);
            for (long[] state : walk) {
                NumericRelaxedPlan fresh = newPlan(subgoals, weights);
                assertEquals(fresh.evaluate(state), used.evaluate(state));
                assertEquals(fresh.operators(), used.operators());
            }
        });
    }

    @Test
    void theNextGoalGivesASlopeBetweenOppositeGoals() throws InputException {
        LiftedTask lifted = PddlReader.parse("""
            (define (domain road) (:requirements :strips :fluents) (:predicates (east) (west)) (:functions (x))
              (:action right :effect (increase (x) 1))
              (:action left :effect (decrease (x) 1))
              (:action see-east :precondition (>= (x) 10) :effect (east))
              (:action see-west :precondition (<= (x) -10) :effect (west)))
            (define (problem both) (:domain road) (:init (= (x) 0)) (:goal (and (east) (west))))
            """, warning -> {});
        NumericTask task = Translator.translate(lifted, warning -> {}, new GroundingProgress(), 1)
                .task();
        PackedNumericTask packed = new PackedNumericTask(task, new BitSet(), new Rounding());
        NumericRelaxedPlan plan = newPlan(new Subgoals(packed), new int[] {1, 1, 1, 1});
        NumericSpace space = new NumericSpace(packed, new WorkClock());
        long[] state = packed.initialState();
        int h = plan.evaluate(state);
        int atStart = plan.nextGoalH();
        for (int steps = 1; steps < 10; steps++) {
            assertTrue(space.tryStep(state, 0, state));
            assertEquals(h, plan.evaluate(state));
            assertEquals(atStart - steps, plan.nextGoalH());
        }
    }

    private static NumericRelaxedPlan newPlan(Subgoals subgoals, int[] weights) {
        Consumption consumption = new Consumption(subgoals);
        return new NumericRelaxedPlan(
                subgoals, consumption, new Deadlines(subgoals, consumption), weights, new WorkClock());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachCostIsTheLeastFixpoint(boolean sums) throws InputException {
        int[] compared = {0};
        forEachTask((subgoals, weights, walk) -> {
            SubgoalCosts costs = new SubgoalCosts(subgoals, weights, sums, new WorkClock());
            for (long[] state : subgoals.count() == subgoals.factCount ? walk : List.<long[]>of()) {
                int[] expected = fixpoint(subgoals, weights, sums, state);
                for (int subgoal = 0; subgoal < expected.length; subgoal++) {
                    if (subgoals.users.size(subgoal) > 0
                            || IntList.of(subgoals.goal).contains(subgoal)) {
                        assertEquals(expected[subgoal], costs.explore(state, new int[] {subgoal}));
                        compared[0] += subgoals.margin(subgoal) != null
                                        && expected[subgoal] > 1
                                        && expected[subgoal] < SubgoalCosts.UNREACHED
                                ? 1
                                : 0;
                    }
                }
            }
        });
        assertTrue(compared[0] > 200, compared[0] + " costs of comparisons");
    }

    /** The costs by Bellman and Ford, in a task whose gains are all constant. */
    private static int[] fixpoint(Subgoals subgoals, int[] weights, boolean sums, long[] state) {
        int[] costs = new int[subgoals.count()];
        Arrays.fill(costs, SubgoalCosts.UNREACHED);
        for (int fact : subgoals.negations) {
            costs[fact] = 1;
        }
        for (int fact : new Distances(subgoals).from(state).facts()) {
            costs[fact] = 0;
        }
        for (int round = 0; round < costs.length; round++) {
            for (int index = 0; index < subgoals.rules.length; index++) {
                EffectGroup rule = subgoals.rules[index];
                LongStream parts = Arrays.stream(rule.preconditions()).mapToLong(subgoal -> costs[subgoal]);
                long cost = sums ? parts.sum() : parts.max().orElse(0);
                long weight = rule.operator() == EffectGroup.AXIOM ? 0 : weights[rule.operator()];
                for (int fact : rule.adds()) {
                    costs[fact] = (int) Math.min(costs[fact], cost + weight);
                }
                for (Gain gain : subgoals.gainsOfRule[index]) {
                    Margin margin = subgoals.margin(gain.subgoal());
                    costs[gain.subgoal()] = (int) Math.min(
                            costs[gain.subgoal()], cost + weight * margin.repetitions(margin.in(state), gain.factor()));
                }
            }
        }
        return costs;
    }
}
