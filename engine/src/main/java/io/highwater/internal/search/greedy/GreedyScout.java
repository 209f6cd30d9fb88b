package io.highwater.internal.search.greedy;

import io.highwater.internal.search.portfolio.Scout;
import io.highwater.internal.search.tree.Visits;
import io.highwater.internal.search.tree.WorkerContext;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A greedy search with one worker, which takes no notice of where other searches have been. */
public final class GreedyScout implements Scout {
    private final GreedySearch search;
    private final WorkerContext context;
    private final SplittableRandom random;
    private @Nullable GreedyWorker worker;

    public GreedyScout(Recipe recipe, WorkerContext context, long noveltyBytes, SplittableRandom random) {
        this.context = context;
        this.random = random;
        GreedySearch.Resources resources =
                new GreedySearch.Resources(context.problem, context.states, context.newLog(), 1, noveltyBytes);
        search = new GreedySearch(recipe, resources, Visits.afresh(context.states));
    }

    @Override
    public boolean step() {
        if (worker == null) {
            worker = new GreedyWorker(search, context, 0, random);
            worker.seed();
        }
        return worker.step() == GreedyWorker.Step.WORKED;
    }

    @Override
    public int progress() {
        return search.progress();
    }

    @Override
    public void close() {
        search.close();
    }
}
