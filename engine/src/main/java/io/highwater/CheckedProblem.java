package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.Numbering;
import io.highwater.internal.search.objects.ObjectProblem;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's instance of a user's problem as the searches see it, with the checks of its contract. */
final class CheckedProblem<S, M> extends CacheLinePadding implements ObjectProblem<S>, Moves<S, M> {
    private final SearchProblem<S, M> problem;
    private final ProblemViews<S, M> shared;
    private final @Nullable CheckedCodec<S> codec;

    private Numbering<S>.@Nullable Handle objects;
    private Numbering<long[]>.@Nullable Handle arrays;

    /** Where the moves go, during an expansion. */
    private @Nullable Sink<S> sink;

    CheckedProblem(SearchProblem<S, M> problem, ProblemViews<S, M> shared) {
        this.problem = problem;
        this.shared = shared;
        codec = shared.codec;
    }

    @Override
    public S start() {
        return shared.start;
    }

    @Override
    public boolean isGoal(S state) {
        return problem.isGoal(state);
    }

    @Override
    public void expand(S state, Sink<S> target) {
        sink = target;
        problem.successors(state, this);
        sink = null;
    }

    @Override
    public void add(S next, M move, double cost) {
        pass(next, move, Contract.realCost(cost, move));
    }

    @Override
    public void add(S next, M move, long cost) {
        pass(next, move, Contract.wholeCost(cost, move));
    }

    private void pass(S next, M move, double cost) {
        Sink<S> target = sink;
        if (target == null || next == null) {
            throw new IllegalStateException("the move " + Contract.show(move)
                    + (target == null ? " was given after successors() had returned" : " leads to null"));
        }
        target.accept(next, cost);
    }

    @Override
    public void addPreferred(S state, IntList operators) {
        if (shared.hasPreferredMoves) {
            List<MoveList.Move<S, M>> moves = MoveList.of(problem, state);
            for (int operator = 0; operator < moves.size(); operator++) {
                if (problem.isPreferred(state, moves.get(operator).label())) {
                    operators.add(operator);
                }
            }
        }
    }

    @Override
    public double lowerBound(S state) {
        double bound = Contract.distance(problem.lowerBound(state), "lowerBound()", state);
        if (bound > 0 && problem.isGoal(state)) {
            throw new IllegalStateException("lowerBound() gave " + Contract.show(bound) + " for the goal "
                    + Contract.show(state) + ", but must give 0 there");
        }
        return bound;
    }

    @Override
    public double estimate(S state) {
        if (!shared.hasEstimate) {
            return lowerBound(state);
        }
        double estimate = Contract.distance(problem.estimate(state), "estimate()", state);
        if (estimate == SearchProblem.DEAD_END && problem.isGoal(state)) {
            throw new IllegalStateException("estimate() calls the goal " + Contract.show(state) + " a dead end");
        }
        return estimate;
    }

    @Override
    public boolean hasEstimate() {
        return shared.hasEstimate;
    }

    @Override
    public Object identity(S state) {
        return codec == null ? state : codec.identity(state);
    }

    @Override
    public boolean hasDominance() {
        return shared.dominance != null;
    }

    @Override
    public Object key(S state) {
        Object key = shared.dominance == null ? identity(state) : shared.dominance.key.apply(state);
        if (key == null) {
            throw new IllegalStateException("the dominance key of " + Contract.show(state) + " is null");
        }
        return key;
    }

    /** A user's test may be strict, but a search ends on a cycle only if each state dominates itself. */
    @Override
    public boolean dominates(S one, S other) {
        return shared.dominance == null
                || shared.dominance.dominates.test(one, other)
                || (!shared.dominance.dominates.test(other, one)
                        && identity(one).equals(identity(other)));
    }

    @Override
    public int stateWords() {
        return codec == null || codec.isVarying() ? 1 : codec.length();
    }

    @Override
    public void pack(S state, long[] words, int offset) {
        if (codec == null) {
            objects = objects != null ? objects : requireNonNull(shared.objects).join();
            words[offset] = objects.number(state);
        } else if (codec.isVarying()) {
            arrays = arrays != null ? arrays : requireNonNull(shared.arrays).join();
            words[offset] = arrays.number(codec.encode(state));
        } else {
            codec.encode(state, words, offset);
        }
    }

    @Override
    public S unpack(long[] words, int offset) {
        if (codec == null) {
            return requireNonNull(shared.objects).value((int) words[offset]);
        }
        if (codec.isVarying()) {
            long[] array = requireNonNull(shared.arrays).value((int) words[offset]);
            return codec.decode(array, 0, array.length);
        }
        return codec.decode(words, offset, codec.length());
    }

    @Override
    public double cost(IntList solution) {
        return replay(solution.toIntArray()).cost();
    }

    /** Plays a path from the start, on the user's own states. */
    Solution<S, M> replay(int[] operators) {
        List<S> states = new ArrayList<>(operators.length + 1);
        List<M> labels = new ArrayList<>(operators.length);
        S state = shared.start;
        states.add(state);
        double cost = 0;
        boolean isWhole = true;
        for (int operator : operators) {
            List<MoveList.Move<S, M>> moves = MoveList.of(problem, state);
            if (operator >= moves.size()) {
                throw unrepeatable();
            }
            MoveList.Move<S, M> move = moves.get(operator);
            state = move.next();
            states.add(state);
            labels.add(move.label());
            cost += move.cost();
            isWhole &= move.isWhole();
        }
        if (!problem.isGoal(state)) {
            throw unrepeatable();
        }
        if (isWhole && cost >= Contract.EXACT_LIMIT) {
            throw new IllegalStateException(
                    "a solution's whole costs add up to 2^53 or more, which cannot be done exactly");
        }
        return new Solution<>(states, labels, cost);
    }

    private IllegalStateException unrepeatable() {
        return new IllegalStateException(
                "a solution could not be played again: equal states must give the same moves in the same"
                        + " order, and must not change"
                        + (codec == null ? "" : ", and the codec must keep all of a state"));
    }
}
