package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.run.Store;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A search by a recipe with one worker, which takes no notice of where other searches have been. */
public final class GreedyScout implements Scout {
    private final GreedySearch search;
    private final SearchSpace searchSpace;
    private final SplittableRandom random;
    private @Nullable Store<MarkedStates> ownStore;
    private @Nullable GreedyWorker worker;

    public GreedyScout(Recipe recipe, SearchSpace searchSpace, SplittableRandom random) {
        this.searchSpace = searchSpace;
        this.random = random;
        search = new GreedySearch(
                recipe,
                new GreedySearch.Resources(
                        searchSpace.context.problem,
                        searchSpace.states,
                        searchSpace.newLog(),
                        1,
                        NOVELTY_BYTES,
                        /* isMain= */ false));
    }

    /**
     * Starts a search in a store of its own. If it has nothing left to try, there is no solution.
     * Anything may throw {@link MemoryExhaustedException}, after which it can only be closed.
     *
     * @param budget in bytes off the heap
     */
    public static GreedyScout inOwnStore(
            Recipe recipe, WorkerContext context, Consumer<IntList> receiver, long budget, SplittableRandom random) {
        Store<MarkedStates> store = new Store<>(MarkedStates::new, context.problem.stateWords(), budget, 1);
        try {
            GreedyScout scout = new GreedyScout(recipe, new SearchSpace(context, store, 0, receiver), random);
            scout.ownStore = store;
            return scout;
        } catch (MemoryExhaustedException | OutOfMemoryError e) {
            store.close();
            throw e;
        }
    }

    @Override
    public boolean step() {
        if (worker == null) {
            worker = new GreedyWorker(search, searchSpace, 0, random);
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
        if (ownStore != null) {
            ownStore.close();
        }
    }
}
