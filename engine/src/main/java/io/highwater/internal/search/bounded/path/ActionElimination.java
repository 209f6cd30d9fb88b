package io.highwater.internal.search.bounded.path;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Greedy action elimination, after Nakhost and Müller: leaves out a step of a solution, and every later step that then no
 * longer applies, and keeps the result if it still reaches a goal at no more cost. The first few steps that no longer apply
 * may get a {@linkplain Simulation#substitute substitute} instead, which turns a detour into a direct move.
 *
 * <p>A trial ends once it is back in a state of the solution, or has left out a goal's last achiever. So it mostly takes a
 * few steps, and only at worst the whole rest.
 *
 * <p>Where paths {@linkplain Problem#repeatsOperators repeat operators}, it tries only the first step of a run of equal
 * ones, leaves out twice as many steps after each success, and ends a trial at the first goal that it passes.
 */
public final class ActionElimination {
    /** Enough for both ends of a detour. */
    public static final int SUBSTITUTIONS = 2;

    private static final int NONE = Simulation.NONE;

    /** How many of a state's values are copied, and how many compared, in a nominal nanosecond. */
    private static final int COPIED_VALUES = 8;

    private static final int COMPARED_VALUES = 4;

    private final PathEditor editor;
    private final WorkClock clock;
    private final boolean hasRuns;
    private final long stepWork;
    private final Simulation state;
    private final Simulation original;

    /** The solution. During a pass it starts with the steps kept so far, and a gap lies between those and the one on trial. */
    private final Steps path = new Steps();

    /** The steps that the trial has played. */
    private final Steps played = new Steps();

    /** Steps, each with its cost, the hash of the state after it, and a part of the goal that it achieves last or NONE. */
    private static final class Steps {
        final IntArrayList operators = new IntArrayList();
        final LongArrayList costs = new LongArrayList();
        final LongArrayList hashes = new LongArrayList();
        final IntArrayList goals = new IntArrayList();

        int size() {
            return operators.size();
        }

        void truncate(int size) {
            operators.size(size);
            costs.size(size);
            hashes.size(size);
            goals.size(size);
        }

        void copy(int from, int to) {
            operators.set(to, operators.getInt(from));
            costs.set(to, costs.getLong(from));
            hashes.set(to, hashes.getLong(from));
        }

        /** Applies an operator to a state, adds that step, and returns its cost. */
        long play(Simulation state, int operator, int goal) {
            long cost = state.apply(operator);
            operators.add(operator);
            costs.add(cost);
            hashes.add(state.hash());
            goals.add(goal);
            return cost;
        }

        /** Overwrites the steps before an end with others, and returns where those start. */
        int putBefore(int end, Steps others) {
            int count = others.size();
            operators.setElements(end - count, others.operators.elements(), 0, count);
            costs.setElements(end - count, others.costs.elements(), 0, count);
            hashes.setElements(end - count, others.hashes.elements(), 0, count);
            goals.setElements(end - count, others.goals.elements(), 0, count);
            return end - count;
        }
    }

    public ActionElimination(PathEditor editor) {
        this.editor = editor;
        clock = editor.clock;
        hasRuns = editor.problem.repeatsOperators();
        state = editor.newSimulation();
        original = editor.newSimulation();
        stepWork = state.stepWork();
    }

    /** Goes through a solution once, and returns one that is no longer and costs no more. The deadline is on the clock. */
    public IntList shorten(IntList solution, int substitutions, long deadline) {
        return shorten(solution, substitutions, deadline, 0);
    }

    /** The same, where each step that it saves puts off the deadline by a reward. */
    public IntList shorten(IntList solution, int substitutions, long deadline, long reward) {
        return new Pass(solution, substitutions, /* inPairs= */ false).run(deadline, reward);
    }

    /** The same, but it leaves steps out only together with later ones that {@linkplain PathEditor#signature undo} them. */
    public IntList cancelPairs(IntList solution, long deadline) {
        return new Pass(solution, 0, /* inPairs= */ true).run(deadline, 0);
    }

    /** One way through a solution, from its first step to its last. */
    private final class Pass {
        private final int substitutions;
        private final boolean inPairs;
        private final @Nullable Predicate<IntList> isNoWorse;

        /** How many steps are kept before the one on trial, and the state after them. */
        private int kept;

        private final Simulation before = editor.newSimulation();

        Pass(IntList solution, int substitutions, boolean inPairs) {
            this.substitutions = substitutions;
            this.inPairs = inPairs;
            isNoWorse = editor.newNoWorseTest(solution);
            clock.charge(2 * stepWork * solution.size());
            // The last pass has left its result, which often comes back for another.
            if (!path.operators.equals(solution)) {
                path.truncate(0);
                state.copyFrom(before);
                for (int step = 0; step < solution.size(); step++) {
                    path.play(state, solution.getInt(step), NONE);
                }
            }
            Arrays.fill(path.goals.elements(), 0, path.size(), NONE);
            state.markLastAchievers(solution, path.goals);
        }

        IntList run(long deadline, long reward) {
            int step = 0;
            int count = 1;
            while (step < path.size() && clock.now() - reward * (step - kept) < deadline) {
                Interrupts.poll();
                int end = tryWithout(step, count);
                if (end != NONE && (isNoWorse == null || isNoWorse.test(withTrial(end)))) {
                    step = path.putBefore(end, played);
                    count = hasRuns ? Math.min(2 * count, path.size()) : 1;
                } else if (count > 1) {
                    count = 1;
                } else {
                    step = keep(step);
                }
            }
            for (; step < path.size(); step++) {
                path.copy(step, kept++);
            }
            path.truncate(kept);
            return path.operators.clone();
        }

        /** Keeps a step, or its whole run, and returns the next one to try. */
        private int keep(int first) {
            int operator = path.operators.getInt(first);
            int step = first;
            do {
                path.copy(step++, kept++);
                before.apply(operator);
            } while (hasRuns && step < path.size() && path.operators.getInt(step) == operator);
            return step;
        }

        /** The kept steps, those that the trial has played, and the solution's from a position on. */
        private IntList withTrial(int from) {
            IntArrayList steps = new IntArrayList(path.operators.elements(), 0, kept);
            steps.addAll(played.operators);
            steps.addElements(steps.size(), path.operators.elements(), from, path.size() - from);
            return steps;
        }

        /**
         * Leaves out so many steps from the first on, and plays the later ones into {@link #played}. If those can stand for
         * the steps from the first up to some end at no more cost, it returns that end, and otherwise {@link #NONE}.
         */
        private int tryWithout(int first, int count) {
            long undoing = inPairs ? -editor.signature(path.operators.getInt(first)) : 0;
            if (inPairs && !hasSignature(undoing, first + count)) {
                return NONE;
            }
            clock.charge(state.size() / COPIED_VALUES);
            state.copyFrom(before);
            played.truncate(0);
            int toUndo = inPairs ? count : 0;
            int substitutionsLeft = substitutions;
            long saved = 0;
            for (int step = first;
                    step < path.size() && !(hasRuns && step >= first + count && state.isGoal());
                    step++) {
                clock.charge(stepWork);
                int operator = path.operators.getInt(step);
                int goal = path.goals.getInt(step);
                saved += path.costs.getLong(step);
                if (step < first + count) {
                    operator = NONE;
                } else if (toUndo > 0 && editor.signature(operator) == undoing) {
                    toUndo--;
                    operator = NONE;
                } else if (!state.isApplicable(operator)) {
                    if (inPairs) {
                        return NONE;
                    }
                    operator = substitutionsLeft-- > 0 ? state.substitute(operator) : NONE;
                }
                if (operator != NONE) {
                    saved -= played.play(state, operator, goal);
                } else if (goal != NONE && substitutionsLeft <= 0 && !state.holds(goal)) {
                    return NONE;
                }
                if (state.hash() == path.hashes.getLong(step) && isBackOnPath(first, step)) {
                    return saved >= 0 ? step + 1 : NONE;
                }
            }
            return saved >= 0 && state.isGoal() ? path.size() : NONE;
        }

        /** Whether some step from a position on has a signature, which is not 0. */
        private boolean hasSignature(long signature, int from) {
            for (int step = from; signature != 0 && step < path.size(); step++) {
                clock.charge(1);
                if (editor.signature(path.operators.getInt(step)) == signature) {
                    return true;
                }
            }
            return false;
        }

        /** Whether the trial's state is the one that the solution has after its steps from the first to the last. */
        private boolean isBackOnPath(int first, int last) {
            clock.charge(state.size() / COMPARED_VALUES + stepWork * (last - first));
            original.copyFrom(before);
            for (int step = first; step <= last; step++) {
                original.apply(path.operators.getInt(step));
            }
            return state.isSameAs(original);
        }
    }
}
