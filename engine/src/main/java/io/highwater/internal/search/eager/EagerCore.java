package io.highwater.internal.search.eager;

import io.highwater.internal.concurrent.Open;
import io.highwater.internal.concurrent.StateArena;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.lookahead.LookAhead;
import io.highwater.internal.search.eager.lookahead.Memo;
import io.highwater.internal.search.eager.lookahead.Scoreboard;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.NearestState;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.jspecify.annotations.Nullable;

/** The structures that the workers of one eager search share. */
public final class EagerCore extends Core<StateArena> {
    private static final int QUEUED_BATCHES_PER_WORKER = 4;

    /** The ints in a worker's ring of the memo, if memory allows: half of a core's second-level cache. */
    private static final int RING_CAPACITY = 1 << 17;

    /** The memo's index has a slot for each so many ints of a ring, for each so many rings. It holds few of a ring's entries at a time. */
    private static final int INTS_PER_SLOT = 4;

    private static final int RINGS_PER_INDEX = 2;

    public final Problem problem;
    public final EagerOptions options;
    /** How many workers run at once. */
    final int atOnce;

    public final Open open;
    final Frontier frontier;
    final Unevaluated unevaluated;
    final NanoClock clock;
    final Lead lead;
    final @Nullable NearestState[] nearest;
    final LookAhead.Shared lookAhead;

    /** Makes the structures. The clock decides which worker does what, and never which state a rule admits. */
    public EagerCore(
            Problem problem,
            EagerOptions options,
            int atOnce,
            NanoClock clock,
            Ending ending,
            StatisticsCollector collector) {
        super(StateArena::new, problem.stateWords(), options.memoryBudget(), ending, collector);
        this.problem = problem;
        this.options = options;
        this.atOnce = atOnce;
        nearest = new NearestState[options.threads()];
        unevaluated = new Unevaluated(QUEUED_BATCHES_PER_WORKER * atOnce, atOnce);
        this.clock = clock;
        Scoreboard scores = new Scoreboard();
        lead = new Lead(scores, clock, atOnce);
        open = new Open(memory, segmentBytes);
        frontier = new Frontier(options.rule(), atOnce, open, states, ending);
        // All rings together take at most two segments.
        int ringCapacity =
                Integer.highestOneBit(Math.max(INTS_PER_SLOT, Math.min(RING_CAPACITY, segmentBytes / 2 / atOnce)));
        int slots = Integer.highestOneBit(ringCapacity / INTS_PER_SLOT * Math.max(1, atOnce / RINGS_PER_INDEX));
        Memo memo = new Memo(memory, atOnce, ringCapacity, options.lookAhead() ? slots : 1);
        lookAhead = new LookAhead.Shared(
                options.lookAhead(), problem.acceptsDeadEnds(), atOnce, states, open, memo, scores);
    }

    /** Prepares an eager search under one of the rules. */
    public static SearchRun newRun(Problem problem, EagerOptions options, WorkerThreads setup) {
        int atOnce = problem.mayBlock() ? options.threads() : Math.min(options.threads(), setup.cpus());
        return new SearchRun(
                options.threads(),
                atOnce,
                (ending, collector) ->
                        new EagerCore(problem, options, atOnce, SystemNanoClock.INSTANCE, ending, collector),
                setup);
    }

    @Override
    public Stepper newWorker(int index) {
        return new EagerWorker(this, index);
    }

    /** Code that may block may be bound to its thread. Without look-ahead, all workers select from the start, as in the paper. */
    @Override
    public boolean mayBeginSolo() {
        return !problem.mayBlock() && (options.lookAhead() || options.threads() == 1);
    }

    @Override
    public @Nullable Approach approach() {
        return NearestState.among(nearest);
    }

    @Override
    public int[] operatorsTo(int goal) {
        return states.operatorsTo(goal);
    }

    @Override
    public List<long[]> statesTo(int goal) {
        List<long[]> path = new ArrayList<>();
        for (int id : states.pathTo(goal)) {
            long[] state = new long[problem.stateWords()];
            states.read(id, state, 0);
            path.add(state);
        }
        return path;
    }

    @Override
    public void close() {
        lookAhead.memo().close();
        open.close();
        super.close();
    }
}
