package io.highwater.internal.search.bounded.path;

import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One worker's means to change given paths of a problem. This class needs only the contract. A subclass that knows what
 * the operators do overrides some methods, and the changes then reach further. One thread uses an instance.
 */
public class PathEditor {
    /** Says which moves are worth trying. */
    public interface MoveFilter {
        boolean admits(long[] state, int operator);
    }

    public final Problem problem;
    public final WorkClock clock;
    public final OperatorSpace space;

    public PathEditor(Problem problem, WorkClock clock) {
        this.problem = problem;
        this.clock = clock;
        space = problem.newOperatorSpace(clock);
    }

    public Simulation newSimulation() {
        return new PackedSimulation(space, problem.initialState());
    }

    /** A path's cost. */
    public long cost(IntList path) {
        Simulation state = newSimulation();
        long cost = 0;
        for (int step = 0; step < path.size(); step++) {
            cost += state.apply(path.getInt(step));
        }
        return cost;
    }

    /** The state before each step of a path, and the last. */
    public final long[][] statesAlong(IntList path) {
        long[][] states = new long[path.size() + 1][];
        states[0] = problem.initialState();
        Successors scratch = new Successors(states[0].length);
        for (int step = 0; step < path.size(); step++) {
            states[step + 1] = states[step].clone();
            space.advance(states[step + 1], path.getInt(step), scratch);
        }
        return states;
    }

    /** A solution with the states along it. */
    public final Trajectory trace(IntList solution) {
        long[][] states = statesAlong(solution);
        long[] costBefore = new long[states.length];
        for (int step = 0; step < solution.size(); step++) {
            costBefore[step + 1] = costBefore[step] + space.cost(states[step], solution.getInt(step));
        }
        return new Trajectory(solution.toIntArray(), states, relevantBits(solution, states), costBefore);
    }

    /** For each state along a solution, the bits that the rest of it depends on. By default that is all of them. */
    protected long[][] relevantBits(IntList solution, long[][] states) {
        long[] all = new long[problem.stateWords()];
        Arrays.fill(all, -1);
        long[][] bits = new long[states.length][];
        Arrays.fill(bits, all);
        return bits;
    }

    /** A solution's steps in an order that keeps related ones together. By default the order stays. */
    public Trajectory group(IntList solution) {
        return trace(solution);
    }

    /** The same in a random order, which differs most around a position. */
    public Trajectory shuffle(IntList solution, int position, int radius, SplittableRandom random) {
        return trace(solution);
    }

    /** The moves that concern what a solution does within so many steps of a position. By default all do. */
    public MoveFilter movesNear(Trajectory solution, int position, int reach) {
        return (state, operator) -> true;
    }

    /** A number that is negated for an operator that undoes this one. It is 0 if none is known to, as by default. */
    public long signature(int operator) {
        return 0;
    }

    /**
     * The test that the edits of a solution must pass, each against the last that passed. It is null, as by default, if the
     * operators' costs say which solution is better.
     */
    public @Nullable Predicate<IntList> newNoWorseTest(IntList solution) {
        return null;
    }
}
