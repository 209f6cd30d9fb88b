package io.highwater.internal.planning.temporal.improvement;

import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.solver.Model;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A temporal plan, which each worker improves by {@link Rescheduling}. A worker takes up another's plan once that is the best. */
public final class TemporalSubject implements Improvement.Subject {
    private final TemporalTask task;
    private final TimedRules rules;
    private final IntList plan;
    private final Model<?> model;

    /** The model prices plans, and checks those that may rest on rounded numbers. */
    public TemporalSubject(TemporalTask task, TimedRules rules, IntList plan, Model<?> model) {
        this.task = task;
        this.rules = rules;
        this.plan = plan;
        this.model = model;
    }

    @Override
    public IntList solution() {
        return plan;
    }

    @Override
    public long cost(IntList steps) {
        return model.cost(steps);
    }

    @Override
    public List<Job> methods(ImprovementContext context) {
        return List.of(new Method(context));
    }

    private final class Method implements Job {
        private final ImprovementContext context;
        private final Rescheduling search;
        private long seenCost = -1;

        Method(ImprovementContext context) {
            this.context = context;
            search = new Rescheduling(task, context.random, context.clock, this::offer);
            search.replanBy(rules, context.statistics);
        }

        private void offer(IntList better) {
            if (model.passesExactReplay(better)) {
                context.offer(better);
            }
        }

        @Override
        public boolean step() {
            long cost = context.bestCost();
            if (cost != seenCost && cost < Objective.rankOf(search.bestObjective())) {
                search.takeUp(context.bestSolution());
            }
            seenCost = cost;
            search.step();
            context.finishIfHopeless();
            return true;
        }

        @Override
        public void close() {
            search.close();
        }
    }
}
