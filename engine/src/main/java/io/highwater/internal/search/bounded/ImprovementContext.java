package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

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

    private static final double HOPELESS = 5;

    public final WorkerStatistics statistics;
    public final WorkClock clock;
    public final SplittableRandom random;

    final Improvement shared;
    final int worker;
    private final long start;

    private double gains;

    // The clock and the gains when the present step began.
    private long stepStart;
    private double gainsAtStepStart;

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
        seenBound = bestCost();
    }

    /** The best solution, for a method that runs only once there is one. */
    public IntList bestSolution() {
        return Objects.requireNonNull(shared.best.get().steps());
    }

    /** Its cost on the subject's scale. */
    public long bestCost() {
        return shared.best.get().cost();
    }

    @Override
    public double bound() {
        return shared.best.get().realCost();
    }

    @Override
    public void offer(IntList solution, double cost) {
        offer(solution);
    }

    /** Takes any solution, and keeps it unless it costs more than the best. */
    public void offer(IntList solution) {
        clock.charge(PRICING_WORK * solution.size());
        gains += shared.best.offer(solution);
    }

    @Override
    public void raiseLowerBound(double cost) {
        shared.lowerBound.accumulate(cost);
    }

    /** Takes a cost that no solution of a target is below, and ends the phase if that is proof enough. */
    void conclude(Target target, double lowerBound) {
        double bound = target.bound();
        if (lowerBound >= bound) {
            proveOptimal();
            return;
        }
        target.raiseLowerBound(lowerBound);
        if (bound < Double.POSITIVE_INFINITY && factor() * lowerBound >= bound) {
            finish();
        }
    }

    /** Ends the phase: no solution is below the bound. */
    public void proveOptimal() {
        shared.isOptimal = true;
        finish();
    }

    /** Ends the phase: the best solution is within its factor, or no method can do more. */
    void finish() {
        shared.ending.end(SearchOutcome.EXHAUSTED);
    }

    /**
     * For a method that can neither prove anything nor fill the memory: ends a phase that no limit would, once the best solution has
     * stood for {@link #HOPELESS} times the work that led to it.
     */
    public void finishIfHopeless() {
        if (shared.options.endsWhenFull() && staleness() >= HOPELESS) {
            finish();
        }
    }

    void endOutOfMemory() {
        shared.ending.end(SearchOutcome.OUT_OF_MEMORY);
    }

    double factor() {
        return shared.options.factor();
    }

    void beginStep() {
        stepStart = clock.now();
        gainsAtStepStart = gains;
    }

    long workOfStep() {
        return clock.now() - stepStart;
    }

    boolean hasGainedInStep() {
        return gains > gainsAtStepStart;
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
        if (bestCost() < seenBound) {
            seenBound = bestCost();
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
        return room().applyAsLong(bytes);
    }

    /** The same for later claims, by any thread, within the room that is allowed now. */
    public LongUnaryOperator room() {
        Improvement.Options options = shared.options;
        long allowed = allowedRoom();
        return bytes -> options.environment()
                .grantHeap(Math.min(bytes, allowed), options.memoryBudget(), ROOMS_PER_WORKER * options.threads());
    }
}
