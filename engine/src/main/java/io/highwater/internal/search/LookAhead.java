package io.highwater.internal.search;

import io.highwater.internal.concurrent.Open;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One worker's look-ahead. It generates the successors of the next-best open states and evaluates them, in lanes or in
 * time that would otherwise be wasted. It only fills caches and opens nothing, so it changes no expansion.
 *
 * <p>Where few of the states that it picks are expanded afterwards, it lets more and more of its chances pass.
 */
final class LookAhead {
    /** How far beyond the best open state to look, in states, for each worker and in all. */
    private static final int WINDOW_PER_WORKER = 128;

    private static final int MAX_WINDOW = 2048;

    /** The states looked at between two reviews of the hit rate. */
    private static final int REVIEW_PERIOD = 32;

    private static final int LOOKS_PER_HIT = 6;
    private static final int MAX_PAUSE = 63;

    private final SearchCore core;
    private final Expander expander;
    private final EvaluationBuffer buffer;
    private final Tally tally;
    private final int window;
    private final Edges edges = new Edges();

    /** Successors that are stored and wait for a spare lane, from {@link #next} on. */
    private final IntArrayList backlog = new IntArrayList();

    private int next;
    private int pause;
    private int passed;
    private int untilReview = REVIEW_PERIOD;
    private long reviewedLooks;
    private long reviewedHits;

    LookAhead(SearchCore core, Expander expander, EvaluationBuffer buffer, Tally tally) {
        this.core = core;
        this.expander = expander;
        this.buffer = buffer;
        this.tally = tally;
        window = core.options.lookAhead() ? Math.min(MAX_WINDOW, WINDOW_PER_WORKER * core.options.threads()) : 0;
    }

    /** Adds states to the buffer until its lanes are full. */
    void fillSpareLanes() {
        int spare = buffer.spareLanes();
        if (spare > 0) {
            add(spare);
        }
    }

    /** Evaluates one turn's worth of states, with the buffer empty. Returns false if it found nothing to do. */
    boolean takeTurn() {
        boolean worked = add(buffer.grain());
        buffer.flush();
        return worked;
    }

    private boolean add(int wanted) {
        if (window == 0 || passed++ < pause) {
            return false;
        }
        passed = 0;
        boolean worked = false;
        while (wanted > 0 && (next < backlog.size() || refillBacklog())) {
            worked = true;
            if (next < backlog.size()) {
                int before = buffer.size();
                buffer.add(backlog.getInt(next++));
                wanted -= buffer.size() == before ? 0 : 1;
            }
        }
        return worked;
    }

    /** Generates the successors of one more open state. Returns false if there is none to look at. */
    private boolean refillBacklog() {
        int state = core.open.preview(window);
        if (state == Open.NONE) {
            return false;
        }
        tally.setActivity(Activity.GENERATING);
        backlog.clear();
        next = 0;
        if (expander.expand(state, edges, backlog)) {
            core.edgeCache.put(state, edges);
        }
        tally.add(Counter.LOOKED_AHEAD, 1);
        if (--untilReview == 0) {
            review();
        }
        return true;
    }

    private void review() {
        long looks = core.tallies.total(Counter.LOOKED_AHEAD);
        long hits = core.tallies.total(Counter.LOOK_AHEAD_HITS);
        boolean pays = (hits - reviewedHits) * LOOKS_PER_HIT >= looks - reviewedLooks;
        pause = pays ? 0 : Math.min(MAX_PAUSE, 2 * pause + 1);
        reviewedLooks = looks;
        reviewedHits = hits;
        untilReview = REVIEW_PERIOD;
    }
}
