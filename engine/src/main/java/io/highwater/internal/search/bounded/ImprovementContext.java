package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** What one worker's methods share, whatever the kind of problem. As a {@link Target} it stands for the whole problem. */
public final class ImprovementContext implements Target {
    /** A method may fill this much heap at first, and more by the second up to the most. */
    private static final long FIRST_ROOM = 16 << 20;

    private static final long ROOM_PER_SECOND = 2 << 20;
    private static final long MOST_ROOM = 256 << 20;

    /** The parts into which a worker divides its memory: methods hold theirs at the same time, and leave garbage. */
    private static final int ROOMS_PER_WORKER = 6;

    /** The work of pricing one step of a solution. */
    private static final long PRICING_WORK = 5;

    public final WorkerStatistics statistics;
    public final WorkClock clock;
    public final SplittableRandom random;

    final Improvement shared;
    private final int worker;
    private final long start;

    private double gains;

    /** The bound when this worker last looked, and the work of the phase at which it first saw that. */
    private long seenBound;

    private long lastGain;

    ImprovementContext(Improvement shared, int worker, WorkerStatistics statistics, SplittableRandom random) {
        this.shared = shared;
        this.worker = worker;
        this.statistics = statistics;
        this.random = random;
        clock = shared.options.environment().clock(worker);
        start = clock.now();
        seenBound = bound();
    }

    /** A second copy of a complete search would repeat the first, so the first and the last worker have one each. */
    public boolean isFirstWorker() {
        return worker == 0;
    }

    public boolean isLastWorker() {
        return worker == shared.options.threads() - 1;
    }

    public IntList bestSolution() {
        return shared.best.get().steps();
    }

    @Override
    public long bound() {
        return shared.best.get().cost();
    }

    /** Takes any solution, and keeps it unless it costs more than the best. */
    @Override
    public void offer(IntList solution) {
        clock.charge(PRICING_WORK * solution.size());
        gains += shared.best.offer(solution);
    }

    /** Ends the phase: no solution is below the bound. */
    public void proveOptimal() {
        shared.ending.end(SearchOutcome.EXHAUSTED);
    }

    public int workers() {
        return shared.options.threads();
    }

    /** The bytes off the heap that one search of the whole problem may fill. */
    public long searchMemory() {
        return shared.options.memoryBudget() / 3;
    }

    /** The shares by which this worker has lowered the cost, summed. */
    public double gains() {
        return gains;
    }

    /** How long the best cost has stood, in units of the work that led to it, or of a second if that is more. */
    double staleness() {
        long work = clock.now() - start;
        if (bound() < seenBound) {
            seenBound = bound();
            lastGain = work;
        }
        return (double) (work - lastGain) / (double) Math.max(WorkClock.SECOND, lastGain);
    }

    /** The bytes of heap that one method may fill by now. It goes by work alone. */
    long allowedRoom() {
        return Math.min(MOST_ROOM, FIRST_ROOM + (clock.now() - start) / WorkClock.SECOND * ROOM_PER_SECOND);
    }

    /** How much of the heap that a method needs it gets: up to the allowed room, or with a warning what memory is left. */
    public long claimRoom(long bytes) {
        Improvement.Options options = shared.options;
        return options.environment()
                .grantHeap(
                        Math.min(bytes, allowedRoom()), options.memoryBudget(), ROOMS_PER_WORKER * options.threads());
    }
}
