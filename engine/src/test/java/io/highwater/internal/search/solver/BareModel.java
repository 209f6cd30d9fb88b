package io.highwater.internal.search.solver;

import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Forwards to a model only the methods that have no default, runs an action in place of shortening, and improves nothing. */
record BareModel(PlanningModel full, Runnable shortening) implements PlanningModel {
    @Override
    public SearchInput compile(SolverOptions options) {
        return new SearchInput() {
            @Override
            public Problem problem() {
                return full.compile(options).problem();
            }

            @Override
            public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
                shortening.run();
                return plan;
            }

            @Override
            public Improvement.@Nullable Subject newImprovement(IntList plan) {
                return null;
            }
        };
    }

    @Override
    public List<String> steps(IntList path) {
        return full.steps(path);
    }

    @Override
    public long cost(IntList plan) {
        return full.cost(plan);
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        return full.validate(plan);
    }
}
