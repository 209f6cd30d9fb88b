package io.highwater.internal.search.eager;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.StateArena;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.eager.expansion.EvaluationBuffer;
import io.highwater.internal.search.eager.expansion.Expander;
import io.highwater.internal.search.eager.expansion.Pace;
import io.highwater.internal.search.eager.lookahead.LookAhead;
import io.highwater.internal.search.eager.lookahead.Recall;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One worker, for every rule and with or without SGE. Each call of {@link #doWork} takes one step of an expansion, and a step
 * ends with any evaluation in it. So a test or a simulation can interleave workers on one thread. In steady state it allocates nothing.
 */
final class EagerWorker extends CacheLinePadding implements Core.Stepper {
    private static final int MAX_SCALAR_SLICE = 16;

    /** The most rounds of look-ahead that a worker takes while another finishes the successors of its state. */
    private static final int PATIENCE = 2;

    private final EagerCore core;
    private final StateArena states;
    private final Frontier frontier;
    private final Frontier.Visitor visitor;
    private final Unevaluated.Taker taker;
    private final boolean shares;
    private final WorkerStatistics statistics;
    private final Expander expander;
    private final EvaluationBuffer buffer;
    private final Pace pace;
    private final LookAhead lookAhead;
    private final Recall recall;
    private final Streak streak;
    private final Lead.Seat seat;

    /** Whether one worker selects while the others look ahead. Otherwise all select, as in the paper. */
    private final boolean hasLeader;

    private final BatchPool batches = new BatchPool();
    private final ArrayDeque<Batch.Slice> bufferedSlices = new ArrayDeque<>();
    private final ArrayDeque<Batch> evaluatedBatches = new ArrayDeque<>();
    private int selected = Frontier.NONE;
    private int roundsWaited;

    /** Whether the memo had the last state that it expanded. */
    private boolean wasHit;

    /** A batch whose missing values of h other workers are computing, while this one takes a round. */
    private @Nullable Batch awaiting;

    /** Whether it has been asked to pause, and so takes no new state. */
    private boolean pausing;

    EagerWorker(EagerCore core, int index) {
        this.core = core;
        states = core.states;
        frontier = core.frontier;
        shares = core.options.sge() && core.atOnce > 1;
        taker = core.unevaluated.newTaker();
        statistics = core.collector.of(index);
        pace = new Pace(core.clock);
        expander = new Expander(states, core.closed.inserter(index), core.problem, pace);
        core.nearest[index] = expander.nearest;
        buffer = new EvaluationBuffer(core.problem, states, pace, statistics);
        lookAhead = new LookAhead(core.lookAhead, index % core.atOnce, expander, buffer, pace, statistics);
        recall = new Recall(core.lookAhead);
        streak = new Streak(recall, statistics);
        visitor = frontier.newVisitor(statistics, streak);
        seat = core.lead.seat(index % core.atOnce);
        hasLeader = core.options.lookAhead() && core.atOnce > 1;
    }

    @Override
    public int seed() {
        Explored explored = core.problem.explored();
        return explored == null ? openRoot() : goOnFrom(explored);
    }

    /** Stores and opens what a sequential search has, in its order. That search has counted it. */
    private int goOnFrom(Explored explored) {
        int[] ids = new int[explored.size()];
        long[] words = new long[core.problem.stateWords()];
        IntArrayList waiting = new IntArrayList();
        for (int i = 0; i < ids.length && !core.ending.isOver(); i++) {
            explored.read(i, words);
            ids[i] = expander.storeRoot(words);
            int h = explored.h(i) == CostEvaluator.DEAD_END ? Evaluator.DEAD_END : (int) explored.h(i);
            states.setH(ids[i], h, false);
            states.open(ids[i], ids[explored.parent(i)], explored.operator(i));
            statistics.noteH(h);
            if (explored.isOpen(i)) {
                waiting.add(ids[i]);
            }
        }
        frontier.start(waiting);
        return states.h(ids[0]);
    }

    private int openRoot() {
        int root = expander.storeRoot(core.problem.initialState());
        int h = buffer.evaluateRoot(root);
        if (h == Evaluator.DEAD_END) {
            core.ending.end(SearchOutcome.EXHAUSTED);
        } else {
            frontier.openRoot(root);
        }
        return h;
    }

    @Override
    public int doWork() {
        if (lookAhead.isBusy()) {
            useResults();
        } else if (selected != Frontier.NONE) {
            generate();
        } else if (awaiting != null) {
            resume(awaiting);
        } else if (!evaluatedBatches.isEmpty()) {
            publish(evaluatedBatches.removeFirst());
        } else if (!evaluate() && !findWork()) {
            statistics.setActivity(Activity.IDLE);
            return 0;
        }
        return 1;
    }

    @Override
    public boolean tryPause() {
        pausing = lookAhead.isBusy()
                || selected != Frontier.NONE
                || awaiting != null
                || !evaluatedBatches.isEmpty()
                || taker.holdsSlices();
        return !pausing;
    }

    /** An evaluation in the last step counts too. */
    @Override
    public void onClose() {
        buffer.cacheResults();
    }

    /** Selects a state, or else looks ahead. Returns false if it could do neither. */
    private boolean findWork() {
        if (mayLead()) {
            return select() || lookAhead.beginRound();
        }
        if (seat.isResting()) {
            return false;
        }
        if ((seat.leaderHasStalled() && select()) || lookAhead.beginRound()) {
            return true;
        }
        seat.rest();
        return false;
    }

    private boolean mayLead() {
        return !hasLeader || seat.leads() || seat.isShared();
    }

    private boolean select() {
        if (frontier.maySelect()) {
            statistics.setActivity(Activity.CRITICAL_SECTION);
            setSelected(visitor.select());
        }
        return selected != Frontier.NONE;
    }

    private void setSelected(int state) {
        selected = state;
        roundsWaited = 0;
        if (hasLeader && state != Frontier.NONE && !seat.isShared()) {
            seat.takeLead();
        }
    }

    private void generate() {
        statistics.setActivity(Activity.GENERATING);
        Batch batch = batches.begin(selected);
        int h = recall.find(selected, batch.edges());
        if (h == StateArena.UNKNOWN && waitsForLookAhead()) {
            batch.release();
            return;
        }
        selected = Frontier.NONE;
        countExpansions(1);
        wasHit = h != StateArena.UNKNOWN;
        if (!wasHit) {
            h = states.h(batch.parent());
            recall.noteMiss(batch.parent());
            if (!expander.expand(batch.parent(), batch.edges(), batch.unevaluated())) {
                core.ending.solve(batch.parent());
                return;
            }
        }
        batch.setParentH(h);
        statistics.add(Counter.GENERATED, batch.edges().generated());
        if (wasHit && batch.edges().complete(states)) {
            evaluatedBatches.add(batch);
        } else if (expander.addStoredEarlier(batch.edges(), batch.unevaluated())
                && allClaimed(batch.unevaluated())
                && lookAhead.beginRoundInstead()) {
            // Other workers are computing all that is missing, and a round gives them time to finish.
            awaiting = batch;
        } else {
            share(batch);
        }
    }

    private void resume(Batch batch) {
        awaiting = null;
        batch.unevaluated().clear();
        expander.addStoredEarlier(batch.edges(), batch.unevaluated());
        share(batch);
    }

    /** Offers the successors that lack an h for evaluation. */
    private void share(Batch batch) {
        int count = batch.unevaluated().size();
        if (count == 0) {
            sift(batch);
        } else if (taker.share(batch, shares ? sliceSize(count) : count)) {
            statistics.add(Counter.SHARED_BATCHES, 1);
        }
    }

    /**
     * Looks ahead for a round if another worker is generating the selected state's successors, to give it time to
     * finish. Returns whether it did.
     */
    private boolean waitsForLookAhead() {
        return recall.isUnderWay(selected) && roundsWaited++ < PATIENCE && lookAhead.beginRoundInstead();
    }

    private boolean allClaimed(IntArrayList ids) {
        for (int i = 0; i < ids.size(); i++) {
            if (!states.isClaimed(ids.getInt(i))) {
                return false;
            }
        }
        return true;
    }

    /**
     * The states in a slice: a full vector, or for a scalar evaluator few enough that each worker gets about two
     * slices. While the others can look ahead instead, it is at least a {@linkplain Pace#roundSize round}.
     */
    private int sliceSize(int count) {
        int even = buffer.lanes() > 1 ? 1 : Math.min(MAX_SCALAR_SLICE, count / (2 * core.atOnce));
        int size = Math.max(buffer.grain(), even);
        return hasLeader && count > size ? Math.max(size, pace.roundSize(buffer.lanes())) : size;
    }

    private boolean evaluate() {
        for (Batch.Slice slice = taker.poll(); slice != null; slice = taker.poll()) {
            statistics.setActivity(Activity.GENERATING);
            bufferedSlices.add(slice);
            for (int i = 0; i < slice.size(); i++) {
                buffer.add(slice.id(i));
            }
            if (buffer.spareLanes() <= buffer.size()) {
                break;
            }
        }
        if (bufferedSlices.isEmpty()) {
            return false;
        }
        // A leader that only completes a hit, with several helpers ahead of it, has no time to fill lanes.
        lookAhead.compute(!(wasHit && core.atOnce > 2 && seat.leads() && !seat.isShared()));
        return true;
    }

    private void useResults() {
        lookAhead.goOn();
        for (Batch.Slice slice = bufferedSlices.poll(); slice != null; slice = bufferedSlices.poll()) {
            if (slice.finish()) {
                sift(slice.batch());
            }
        }
    }

    private void sift(Batch batch) {
        batch.edges().sift(states);
        evaluatedBatches.add(batch);
    }

    private void publish(Batch batch) {
        statistics.noteH(batch.edges().lowestH());
        if (hasLeader && seat.leads()) {
            seat.setShared(pace.isDear(buffer.lanes()));
        }
        boolean free = !pausing && evaluatedBatches.isEmpty() && !taker.findWork() && mayLead();
        statistics.setActivity(Activity.CRITICAL_SECTION);
        setSelected(visitor.finish(batch, free));
        batch.release();
        int more = streak.end();
        countExpansions(more);
        recall.report(1 + more);
    }

    private void countExpansions(int count) {
        statistics.add(Counter.EXPANDED, count);
        statistics.add(Counter.EXPANDED_BY_LEADER, hasLeader && !seat.isShared() ? count : 0);
    }
}
