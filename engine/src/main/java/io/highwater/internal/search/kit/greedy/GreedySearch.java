package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.concurrent.Quiescence;
import io.highwater.internal.concurrent.ShardedQueue;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.Visits;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the workers of one greedy search share. Close it only when they have all stopped. */
public final class GreedySearch implements AutoCloseable {
    final Recipe recipe;
    final Nodes nodes;
    final Visits visits;

    final @Nullable Novelty novelty;
    private final ShardedQueue[] queues;
    final Quiescence quiescence;
    final LowestEstimates lowest = new LowestEstimates();

    /**
     * Who searches, and with what.
     *
     * @param log the search closes it
     * @param noveltyBytes the heap that a novelty table may take
     * @param isMain whether its visits are marked in the states, where any number of workers can share them
     */
    public record Resources(
            Problem problem, MarkedStates states, IntLog log, int workers, long noveltyBytes, boolean isMain) {}

    public GreedySearch(Recipe recipe, Resources resources) {
        this.recipe = recipe;
        nodes = new Nodes(
                resources.log(),
                recipe.usesG(),
                recipe.usesSecondH() ? resources.problem().pathDataWords() : 0);
        visits = resources.isMain() ? Visits.shared(resources.states()) : Visits.afresh(resources.states());

        novelty = recipe.usesNovelty() ? resources.problem().newNovelty(resources.noveltyBytes()) : null;
        queues = new ShardedQueue[recipe.lists().size()];
        for (int list = 0; list < queues.length; list++) {
            queues[list] = new ShardedQueue(nodes.log, resources.workers());
        }
        quiescence = new Quiescence(resources.workers());
    }

    /** Makes a worker's shard of each list. */
    Alternation join(int worker, IntLog.Writer writer, SplittableRandom random) {
        List<OpenList> lists = new ArrayList<>();
        for (int list = 0; list < queues.length; list++) {
            ListKind.Order order = recipe.lists().get(list).order();
            lists.add(
                    order == ListKind.Order.RANDOM_TYPE
                            ? new TypeList(random)
                            : new SortedList(queues[list].join(worker, writer), order));
        }
        return new Alternation(nodes, recipe.lists(), lists);
    }

    /** How many times an estimate has reached a new low. */
    public int progress() {
        return lowest.count();
    }

    @Override
    public void close() {
        nodes.close();
    }
}
