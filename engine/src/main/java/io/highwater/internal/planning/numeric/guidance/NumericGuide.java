package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.heuristics.Distances;
import io.highwater.internal.planning.numeric.heuristics.NumericEvaluator;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One worker's {@link Guide} to a {@link NumericProblem}. */
final class NumericGuide implements Guide {
    /** Work for each word of a set of features, in nominal nanoseconds. */
    private static final int FEATURE_WORK = 60;

    private final NumericProblem problem;
    private final WorkClock clock;
    private final NumericEvaluator evaluator;
    private final Distances distances;
    private final long[] focused;
    private final int featureWords;

    /** The features of the state in focus, followed by what {@link Resources#write} writes. */
    private final long[] features;

    /** The last parent given to {@link #gainedFeatures}, kept with its features for its other successors. */
    private final long[] parent;

    private final long[] parentFeatures;
    private @Nullable Leaping leaping;

    NumericGuide(NumericProblem problem, WorkClock clock) {
        this.problem = problem;
        this.clock = clock;
        evaluator = new NumericEvaluator(
                problem.subgoals,
                problem.consumption,
                problem.deadlines,
                problem.heuristic,
                problem.weights,
                true,
                clock);
        distances = new Distances(problem.subgoals);
        focused = problem.initialState();
        parent = problem.initialState();
        featureWords = NoveltyTable.words(problem.features.count());
        features = new long[featureWords + problem.resources.size()];
        describe(focused, features);
        parentFeatures = features.clone();
    }

    @Override
    public Evaluator evaluator() {
        return evaluator;
    }

    @Override
    public IntArrayList preferredOperators(int index) {
        return evaluator.preferredOperators(index);
    }

    @Override
    public int alternativeH(int index) {
        return evaluator.alternativeH(index);
    }

    @Override
    public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
        if (leaping == null) {
            leaping = new Leaping(problem, clock);
        }
        leaping.leap(state, operators);
    }

    @Override
    public boolean isPruned(long[] earlier, long[] state) {
        return problem.task.isFailure(state);
    }

    @Override
    public long[] focus(long[] state) {
        update(state, focused, features);
        distances.from(focused);
        return features;
    }

    /** Copies a state and computes its features, unless the copy equals it already. */
    private void update(long[] state, long[] copy, long[] set) {
        if (!Arrays.equals(state, copy)) {
            System.arraycopy(state, 0, copy, 0, copy.length);
            describe(copy, set);
        }
    }

    private void describe(long[] state, long[] set) {
        problem.features.write(state, distances, set);
        problem.resources.write(state, set, featureWords);
        clock.charge((long) FEATURE_WORK * set.length + state.length);
    }

    @Override
    public void gainedFeatures(long[] before, long[] state, IntArrayList gained) {
        update(before, parent, parentFeatures);
        focus(state);
        gained.clear();
        for (int word = 0; word < featureWords; word++) {
            for (long bits = features[word] & ~parentFeatures[word]; bits != 0; bits &= bits - 1) {
                gained.add(word << 6 | Long.numberOfTrailingZeros(bits));
            }
        }
    }

    /**
     * Adds the facts that an operator sets, and the comparisons in its precondition, which a plan must make true first.
     */
    @Override
    public void addFeaturesOf(int operator, IntArrayList facts) {
        Operators operators = problem.task.task().skeleton().operators();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            facts.add(operators.effect(effect));
        }
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            if (problem.subgoals.margin(operators.precondition(i)) != null) {
                facts.add(operators.precondition(i));
            }
        }
    }

    @Override
    public int secondH(long[] pathData) {
        return distances.toGoal();
    }

    @Override
    public int coarseH() {
        return distances.unmetGoals();
    }
}
