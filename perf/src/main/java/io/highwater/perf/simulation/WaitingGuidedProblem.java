package io.highwater.perf.simulation;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** A problem for the agile search in which each evaluation lasts a fixed time, and each leap another. Nothing is pruned. */
record WaitingGuidedProblem(Problem real, Stretch evaluations, Stretch leaps) implements Problem {
    @Override
    public boolean allowsScouts() {
        return real.allowsScouts();
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new WaitingGuide(real.newGuide(clock));
    }

    @Override
    public int stateWords() {
        return real.stateWords();
    }

    @Override
    public int pathDataWords() {
        return real.pathDataWords();
    }

    @Override
    public long[] initialState() {
        return real.initialState();
    }

    @Override
    public Transitions newTransitions() {
        return real.newTransitions();
    }

    @Override
    public int featureCount() {
        return real.featureCount();
    }

    @Override
    public OperatorSpace newOperatorSpace(WorkClock clock) {
        return real.newOperatorSpace(clock);
    }

    @Override
    public Novelty newNovelty(long bytes) {
        return real.newNovelty(bytes);
    }

    private final class WaitingGuide implements Guide {
        private final Guide guide;
        private final Evaluator evaluator;

        WaitingGuide(Guide guide) {
            this.guide = guide;
            evaluator = (states, count, h) -> {
                long start = System.nanoTime();
                guide.evaluator().evaluate(states, count, h);
                evaluations.sleepOut(start, count);
            };
        }

        @Override
        public Evaluator evaluator() {
            return evaluator;
        }

        @Override
        public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
            long start = System.nanoTime();
            guide.leap(index, state, pathData, operators);
            leaps.sleepOut(start, 1);
        }

        @Override
        public IntList preferredOperators(int index) {
            return guide.preferredOperators(index);
        }

        @Override
        public long[] focus(long[] state) {
            return guide.focus(state);
        }

        @Override
        public int secondH(long[] pathData) {
            return guide.secondH(pathData);
        }

        @Override
        public int alternativeH(int index) {
            return guide.alternativeH(index);
        }

        @Override
        public int penalty() {
            return guide.penalty();
        }

        @Override
        public int coarseH() {
            return guide.coarseH();
        }

        @Override
        public void gainedFeatures(long[] parent, long[] state, IntArrayList features) {
            guide.gainedFeatures(parent, state, features);
        }

        @Override
        public void addFeaturesOf(int operator, IntArrayList features) {
            guide.addFeaturesOf(operator, features);
        }
    }
}
