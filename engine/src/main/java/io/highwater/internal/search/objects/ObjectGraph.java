package io.highwater.internal.search.objects;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.small.SmallGraph;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A small graph of objects. */
public final class ObjectGraph<S> extends SmallGraph implements ObjectProblem.Sink<S> {
    private static final int FIRST_STATES = 64;

    private final Supplier<? extends ObjectProblem<S>> ofThread;
    private final ObjectProblem<S> problem;
    private final @Nullable WholeEstimates estimates;

    private final List<S> states = new ArrayList<>(FIRST_STATES);

    /** Empty as long as each state is its own identity. */
    private final List<Object> identities = new ArrayList<>();

    private S candidate;
    private Object candidateIdentity;
    private int operator;

    /**
     * Makes a graph of the initial state alone.
     *
     * @param ofThread gives the calling thread's view of the problem
     * @param estimates for a greedy search. If null, h is the lower bound
     */
    public ObjectGraph(Supplier<? extends ObjectProblem<S>> ofThread, @Nullable WholeEstimates estimates) {
        this.ofThread = ofThread;
        this.estimates = estimates;
        problem = ofThread.get();
        candidate = problem.start();
        candidateIdentity = problem.identity(candidate);
        number(HashCommon.murmurHash3(candidateIdentity.hashCode()));
    }

    @Override
    protected boolean isGoal(int state) {
        return problem.isGoal(states.get(state));
    }

    @Override
    protected void expand(int state) {
        operator = 0;
        problem.expand(states.get(state), this);
    }

    @Override
    public void accept(S successor, double cost) {
        Object identity = problem.identity(successor);
        candidate = successor;
        candidateIdentity = identity;
        addMove(number(HashCommon.murmurHash3(identity.hashCode())), operator++, cost);
    }

    @Override
    protected double evaluate(int state) {
        return estimates == null
                ? problem.lowerBound(states.get(state))
                : CostEvaluator.of(estimates.of(problem.estimate(states.get(state))));
    }

    @Override
    public void read(int state, long[] words) {
        ofThread.get().pack(states.get(state), words, 0);
    }

    @Override
    protected boolean isCandidate(int state) {
        return candidateIdentity.equals(identities.isEmpty() ? states.get(state) : identities.get(state));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // It asks whether the identity is another object.
    protected void keepCandidate(int state) {
        states.add(candidate);
        if (candidateIdentity != candidate) {
            identities.add(candidateIdentity);
        }
    }
}
