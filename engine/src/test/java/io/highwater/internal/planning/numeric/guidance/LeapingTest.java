package io.highwater.internal.planning.numeric.guidance;

import static io.highwater.internal.planning.Techniques.without;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

/** The leap from one state, in each phase of a search. */
class LeapingTest {
    /** The relaxation misses that raising a or b undoes another goal, so h is 20 where the plan has 65 steps. */
    private static final String TASK = """
            (define (domain d) (:requirements :fluents) (:functions (a) (b) (x) (y))
              (:action raise-a :effect (and (increase (a) 1) (decrease (x) 0.5)))
              (:action raise-b :effect (and (increase (b) 1) (decrease (y) 4)))
              (:action raise-x :effect (increase (x) 1))
              (:action raise-y :effect (increase (y) 1)))
            (define (problem p) (:domain d) (:init (= (a) 0) (= (b) 0) (= (x) 0) (= (y) 0))
              (:goal (and (>= (a) 10) (>= (b) 10) (>= (x) 0) (>= (y) 0))))
            """;

    /** The walk to a's goal lowers h by 10, so its rate is 0.67. */
    private static final int STEPS_TO_FIRST_GOAL = 15;

    /** The walk to both lowers h by 20, so its rate is 0.31. */
    private static final int STEPS_TO_BOTH_GOALS = 65;

    private static int stepsOfLeapAfter(long millisOfWork) throws Exception {
        NumericTask task = Translator.translate(
                        PddlReader.parse(TASK, warning -> {}), warning -> {}, new GroundingProgress(), 1)
                .task();
        int[] weights = new int[task.skeleton().operators().count()];
        Arrays.fill(weights, 1);
        NumericProblem problem = new NumericProblem(
                new Subgoals(new PackedNumericTask(task, new BitSet(), new Rounding())), HeuristicKind.FF, weights);
        WorkClock clock = new WorkClock();
        clock.charge(millisOfWork * WorkClock.MILLISECOND);
        IntArrayList operators = new IntArrayList();
        new Leaping(problem, clock).leap(problem.initialState(), operators);
        return operators.size();
    }

    @Test
    void atFirstAWastefulWalkIsRefused() throws Exception {
        assertEquals(0, stepsOfLeapAfter(0));
        assertEquals(STEPS_TO_FIRST_GOAL, without(Technique.LEAST_LEAP_RATE, () -> stepsOfLeapAfter(0)));
    }

    @Test
    void thenTheHighestRateWins() throws Exception {
        assertEquals(STEPS_TO_FIRST_GOAL, stepsOfLeapAfter(10));
        assertEquals(STEPS_TO_BOTH_GOALS, without(Technique.LEAPS_BY_RATE, () -> stepsOfLeapAfter(10)));
    }

    @Test
    void inTheEndTheLowestHWins() throws Exception {
        assertEquals(STEPS_TO_BOTH_GOALS, stepsOfLeapAfter(1000));
        assertEquals(STEPS_TO_FIRST_GOAL, without(Technique.LEAPS_BY_H, () -> stepsOfLeapAfter(1000)));
    }
}
