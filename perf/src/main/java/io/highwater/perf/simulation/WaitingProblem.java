package io.highwater.perf.simulation;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;

/**
 * A problem in which evaluating a vector and generating a successor last fixed times: it does the real work, and sleeps for
 * the rest. Vectors are timed one by one, so that the timer's lateness does not favour large batches.
 */
record WaitingProblem(Problem real, int lanes, Stretch evaluations, Stretch successors) implements Problem {
    @Override
    public Evaluator newEvaluator() {
        Evaluator evaluator = real.newEvaluator();
        int words = stateWords();
        long[] vector = new long[lanes * words];
        int[] values = new int[lanes];
        return new Evaluator() {
            @Override
            public void evaluate(long[] states, int count, int[] h) {
                for (int from = 0; from < count; from += lanes) {
                    long start = System.nanoTime();
                    int size = Math.min(lanes, count - from);
                    System.arraycopy(states, from * words, vector, 0, size * words);
                    evaluator.evaluate(vector, size, values);
                    System.arraycopy(values, 0, h, from, size);
                    evaluations.sleepOut(start, 1);
                }
            }

            @Override
            public int lanes() {
                return lanes;
            }
        };
    }

    @Override
    public Transitions newTransitions() {
        Transitions space = real.newTransitions();
        return new Transitions() {
            @Override
            public boolean isGoal(long[] state) {
                return space.isGoal(state);
            }

            @Override
            public void generate(long[] state, Successors target) {
                long start = System.nanoTime();
                int before = target.size();
                space.generate(state, target);
                successors.sleepOut(start, target.size() - before);
            }

            @Override
            public long hash(long[] state) {
                return space.hash(state);
            }
        };
    }

    @Override
    public long[] initialState() {
        return real.initialState();
    }

    @Override
    public int stateWords() {
        return real.stateWords();
    }
}
