package io.highwater.internal.search.solver;

import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** Forwards to a model only the methods that have no default, and runs an action in place of shortening a plan. */
record BareModel(Model full, Runnable shortening) implements Model, SearchTask {
    @Override
    public SearchTask compile(int threads) {
        return this;
    }

    @Override
    public long cost(IntList plan) {
        return full.cost(plan);
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        return full.validate(plan);
    }

    @Override
    public EagerInput forEagerSearch(HeuristicOptions options) {
        Problem problem = full.compile(1).forEagerSearch(options).problem();
        return () -> problem;
    }

    @Override
    public AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks) {
        GuidedProblem problem =
                full.compile(1).forAgileSearch(options, landmarks).problem();
        return () -> problem;
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        shortening.run();
        return SearchTask.super.shorten(plan, clock, receiver);
    }
}
