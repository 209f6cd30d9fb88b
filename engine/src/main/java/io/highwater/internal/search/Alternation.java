package io.highwater.internal.search;

import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.Open;
import io.highwater.internal.concurrent.PairLog;
import io.highwater.internal.concurrent.SpinLock;
import io.highwater.internal.search.AgileOptions.Ingredient;
import io.highwater.internal.search.Expansions.Expansion;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The agile search's open lists, which take turns, behind one lock.
 *
 * <p>The lists hold <em>moves</em>. A move is a state with either one preferred operator or a run of {@link #RUN} of its
 * applicable operators, so a state with thousands of successors costs few entries. A move stands in several lists, and
 * is struck out when one of them yields it. Every run is in the first list, which makes the search complete. Progress
 * in either estimate gives the lists of preferred moves a number of extra turns.
 *
 * <p>Blocking. The search is exhausted when the lists are empty and no worker holds anything, both seen under the lock.
 */
final class Alternation implements AutoCloseable {
    static final int RUN = 8;

    private static final int BOOST = 1000;
    private static final int TAKEN = -1;
    private static final int NOVELTY_SHIFT = 28;

    // The lists. On a tie, the lowest number has the turn.
    private static final int PREFERRED_BY_H = 0;
    private static final int PREFERRED_BY_SECOND_H = 1;
    private static final int BY_H = 2;
    private static final int BY_SECOND_H = 3;
    private static final int BY_NOVELTY = 4;
    private static final int LISTS = 5;

    private final boolean boosts;
    private final boolean usesSecondH;
    private final boolean usesNovelty;
    private final Ending ending;
    private final SpinLock lock = new SpinLock();
    private final Open[] lists = new Open[LISTS];
    private final long[] turns = new long[LISTS];

    /** Pairs of a state and either an operator or the complement of a run's first index. */
    private final PairLog moves;

    private int bestH = Integer.MAX_VALUE;
    private int bestSecondH = Integer.MAX_VALUE;

    /** The worker that seeds the search starts out busy. */
    private int busyWorkers = 1;

    private volatile boolean hasMoves;
    private volatile int sinceProgress;

    Alternation(AgileOptions options, NativeMemory memory, int segmentBytes, Ending ending) {
        boosts = options.has(Ingredient.BOOSTING);
        usesSecondH = options.has(Ingredient.LANDMARKS);
        usesNovelty = options.has(Ingredient.NOVELTY);
        this.ending = ending;
        moves = new PairLog(memory, segmentBytes);
        for (int list = 0; list < LISTS; list++) {
            lists[list] = new Open(memory, segmentBytes);
        }
    }

    /** Whether an idle worker should call {@link #exchange}. */
    boolean hasMoves() {
        return hasMoves;
    }

    /** How many states have been expanded since an estimate last improved, up to a few thousand. */
    int sinceProgress() {
        return sinceProgress;
    }

    /**
     * Queues the successors of a worker's expansions, and gives it moves for about {@code wanted} more states.
     *
     * @param wasBusy what the last call returned to this worker
     * @param hasMore whether the worker still has states to evaluate
     * @param taken receives a pair for each move
     * @return whether the worker is busy now
     */
    boolean exchange(Expansions done, boolean wasBusy, boolean hasMore, int wanted, IntArrayList taken) {
        lock.lock();
        try {
            if (ending.isOver()) {
                return false;
            }
            queue(done);
            take(wanted, taken);
            boolean busy = hasMore || !taken.isEmpty();
            busyWorkers += (busy ? 1 : 0) - (wasBusy ? 1 : 0);
            boolean any = nextList() >= 0;
            if (any != hasMoves) {
                hasMoves = any;
            }
            if (!any && busyWorkers == 0) {
                ending.end(Outcome.UNSOLVABLE);
            }
            return busy;
        } catch (RuntimeException | Error e) {
            // End the search before unlocking, so that nobody acts on a half-made change.
            ending.fail(e);
            throw e;
        } finally {
            lock.unlock();
        }
    }

    private void queue(Expansions done) {
        for (int i = 0; i < done.size(); i++) {
            Expansion expansion = done.get(i);
            noteProgress(expansion);
            for (int p = 0; p < expansion.preferred.size(); p++) {
                int move = moves.add(expansion.state, expansion.preferred.getInt(p));
                lists[PREFERRED_BY_H].stage(expansion.priority, move, false);
                if (usesSecondH) {
                    lists[PREFERRED_BY_SECOND_H].stage(expansion.secondH, move, false);
                }
            }
            for (int first = 0; first < expansion.operatorCount; first += RUN) {
                int move = moves.add(expansion.state, ~first);
                lists[BY_H].stage(expansion.priority, move, false);
                if (usesSecondH) {
                    lists[BY_SECOND_H].stage(expansion.secondH, move, false);
                }
                if (usesNovelty) {
                    lists[BY_NOVELTY].stage(expansion.novelty << NOVELTY_SHIFT | expansion.secondH, move, false);
                }
            }
        }
        for (int list = 0; list < LISTS && done.size() > 0; list++) {
            lists[list].commit();
        }
        done.clear();
    }

    private void noteProgress(Expansion expansion) {
        if (expansion.h < bestH || (usesSecondH && expansion.secondH < bestSecondH)) {
            bestH = Math.min(bestH, expansion.h);
            bestSecondH = Math.min(bestSecondH, expansion.secondH);
            sinceProgress = 0;
            turns[PREFERRED_BY_H] -= boosts ? BOOST : 0;
            turns[PREFERRED_BY_SECOND_H] -= boosts ? BOOST : 0;
        } else {
            int count = sinceProgress;
            if (count < 4 * BOOST) {
                sinceProgress = count + 1;
            }
        }
    }

    private void take(int wanted, IntArrayList taken) {
        for (int list = nextList(); wanted > 0 && list >= 0; list = nextList()) {
            int move = lists[list].popTop();
            int state = moves.first(move);
            if (state != TAKEN) {
                moves.setFirst(move, TAKEN);
                taken.add(state);
                taken.add(moves.second(move));
                int size = moves.second(move) < 0 ? RUN / 2 : 1;
                turns[list] += size;
                wanted -= size;
            }
        }
    }

    /** The list that is not empty and has had the fewest turns, or -1. */
    private int nextList() {
        int next = -1;
        for (int list = 0; list < LISTS; list++) {
            if (lists[list].topPriority() != Open.EMPTY && (next < 0 || turns[list] < turns[next])) {
                next = list;
            }
        }
        return next;
    }

    /** The lock, which also guards each state's g and parent in a bounded search. */
    SpinLock lock() {
        return lock;
    }

    @Override
    public void close() {
        moves.close();
        for (Open list : lists) {
            list.close();
        }
    }
}
