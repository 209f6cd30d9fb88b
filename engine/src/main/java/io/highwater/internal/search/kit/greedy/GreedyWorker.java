package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * One worker's part in a {@link GreedySearch}. While the estimates keep improving it follows one state at a time, since
 * the rest of a batch would be wasted. While they do not, its batches double, so that at most half of a plateau's
 * evaluations are wasted.
 */
public final class GreedyWorker extends CacheLinePadding {
    /** What a step came to. */
    public enum Step {
        WORKED,
        /** There is no move now, but another worker may yet queue some. */
        IDLE,
        /** Every move has been played. */
        EXHAUSTED
    }

    /** The expansions without progress after which a worker begins to evaluate in batches, and the size of the first. */
    private static final int FIRST_BATCH = 8;

    /** The least work between two looks at other workers' lists. A look costs a few cache misses for each list. */
    private static final long LOOK_INTERVAL = 100 * WorkClock.MICROSECOND;

    /** The work of one list's turn, and of finding no move in any. */
    private static final long TURN_WORK = 60;

    private static final long IDLE_WORK = 2 * WorkClock.MICROSECOND;

    /** The most turns in one step, so that a step is short even when its moves lead to no new state. */
    private static final int MAX_TURNS = 2 * Evaluator.MAX_BATCH;

    private final GreedySearch search;
    private final SearchSpace searchSpace;
    private final WorkerContext context;
    private final int worker;
    private final Alternation lists;
    private final MovePlayer player;
    private final NodeExpander expander;

    /** The nodes that wait for this worker to evaluate them. */
    private final IntArrayList waiting = new IntArrayList();

    private boolean active;
    private int seenProgress;
    private int sinceProgress;
    private long evaluations;
    private long deadEnds;
    private long nextLook;

    public GreedyWorker(GreedySearch search, SearchSpace searchSpace, int worker, SplittableRandom random) {
        this.search = search;
        this.searchSpace = searchSpace;
        context = searchSpace.context;
        this.worker = worker;
        IntLog.Writer writer = search.nodes.log.newWriter();
        lists = search.join(worker, writer, random);
        player = new MovePlayer(search, searchSpace, writer, random.nextLong());
        expander = new NodeExpander(search, searchSpace, writer, lists, player, random);
    }

    /** Opens and expands the initial state, and returns its h. Worker 0 does this, before any worker takes a step. */
    public int seed() {
        active = true;
        player.openRoot();
        admit();
        evaluate(1);
        return context.values[0];
    }

    public Step step() {
        if (!active) {
            context.statistics.setActivity(Activity.IDLE);
            long snapshot = search.quiescence.snapshot();
            if (!lists.lookEverywhere()) {
                context.clock.charge(IDLE_WORK);
                return search.quiescence.isQuietSince(snapshot) ? Step.EXHAUSTED : Step.IDLE;
            }
            setActive(true);
        }
        context.statistics.setActivity(Activity.OPEN_LISTS);
        followProgress();
        int batch = batchSize();
        boolean hasMoves = true;
        for (int turns = 0; hasMoves && waiting.size() < batch && turns < MAX_TURNS; turns++) {
            context.statistics.setActivity(Activity.OPEN_LISTS);
            context.clock.charge(TURN_WORK);
            hasMoves = !player.opened.isEmpty() || lists.takeTurn(player);
            admit();
        }
        if (!waiting.isEmpty()) {
            evaluate(Math.min(waiting.size(), batch));
        } else if (!hasMoves) {
            setActive(false);
        }
        return Step.WORKED;
    }

    private int batchSize() {

        return search.recipe.has(Recipe.Trait.BATCHES) && sinceProgress >= FIRST_BATCH
                ? Math.min(context.batchSize(), Integer.highestOneBit(sinceProgress))
                : 1;
    }

    /** The moves that this worker has queued, less those that it has played.  */
    public long backlog() {
        return expander.queuedMoves() - player.playedMoves();
    }

    /** How many states this worker has evaluated. */
    public long evaluations() {
        return evaluations;
    }

    /** How many dead ends this worker has met, by evaluating or by pruning. */
    public long deadEnds() {
        return deadEnds + player.prunedStates();
    }

    /** Looks at the nodes that have been opened so far. Those that their forced moves open wait for the next call. */
    private void admit() {
        int count = player.opened.size();
        for (int i = 0; i < count; i++) {
            if (expander.admit(player.opened.getInt(i))) {
                waiting.add(player.opened.getInt(i));
            }
        }
        player.opened.removeElements(0, count);
    }

    /**
     * Takes a step towards expanding the nodes in hand. Returns true once there are none: the search then does not depend
     * on this worker until its next step.
     */
    public boolean tryPause() {
        admit();
        if (!waiting.isEmpty()) {
            evaluate(Math.min(waiting.size(), Evaluator.MAX_BATCH));
            return false;
        }
        setActive(!player.opened.isEmpty());
        return !active;
    }

    private void setActive(boolean now) {
        active = now;
        search.quiescence.setActive(worker, now);
    }

    /** After progress, by whichever worker, the best nodes are new ones: it looks for them at once. */
    private void followProgress() {
        int progress = search.lowest.count();
        long now = context.clock.now();
        if (progress != seenProgress || now >= nextLook) {
            lists.lookAround();
            nextLook = now + LOOK_INTERVAL;
        }
        if (progress != seenProgress) {
            seenProgress = progress;
            sinceProgress = 0;
            lists.boost();
        }
    }

    /** Evaluates and expands the nodes that have waited longest. */
    private void evaluate(int count) {
        int words = context.problem.stateWords();
        for (int i = 0; i < count; i++) {
            searchSpace.states.read(search.nodes.state(waiting.getInt(i)), context.batch, i * words);
        }
        context.evaluate(count);
        for (int i = 0; i < count; i++) {
            context.countEvaluation(search.visits, search.nodes.state(waiting.getInt(i)), i);
            if (context.values[i] != Evaluator.DEAD_END) {
                expander.expand(i, waiting.getInt(i));
            } else {
                deadEnds++;
            }
        }
        waiting.removeElements(0, count);
        evaluations += count;
        sinceProgress = Math.min(Evaluator.MAX_BATCH, sinceProgress + count);
    }
}
