package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.portfolio.Scheduler;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.SearchOutcome;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** One worker of the improvement phase. Its scheduler gives its methods turns, and heat for each gain. */
final class ImprovementWorker implements Core.Stepper {
    private static final long TURN = 4 * WorkClock.MILLISECOND;

    /** A gain, as a share of the cost, adds gain / UNIT_GAIN to the heat. */
    private static final double UNIT_GAIN = 0.01;

    /** The least work between two published solutions, and more for each step. Solutions come in bursts, and each is validated. */
    private static final long PUBLISHING_INTERVAL = 30 * WorkClock.MILLISECOND;

    private static final long INTERVAL_PER_STEP = 20 * WorkClock.MICROSECOND;

    /** The {@linkplain ImprovementContext#staleness staleness} at which the solution has stopped improving. */
    private static final double STOPPED = 2;

    private final ImprovementContext context;
    private final Improvement shared;
    private final WorkClock clock;
    private @Nullable Scheduler scheduler;
    private double seenGains;
    private boolean hasUnpublishedGain;
    private long nextPublication;

    ImprovementWorker(ImprovementContext context) {
        this.context = context;
        shared = context.shared;
        clock = context.clock;
    }

    /** Each method opens its own states. */
    @Override
    public int seed() {
        return 0;
    }

    @Override
    public int doWork() {
        if (scheduler == null) {
            scheduler = new Scheduler(clock, TURN, shared.subject.methods(context));
        }
        boolean worked = true;
        try {
            worked = step(scheduler);
        } catch (OutOfMemoryError e) {
            // A full heap can stop a method halfway through a change to what they share, so all are made anew.
            onClose();

            shared.options.environment().warnOfShortage();
        }
        if (hasUnpublishedGain && (clock.now() >= nextPublication || shared.options.publishesAll())) {
            IntList solution = context.bestSolution();
            shared.publish(solution);
            hasUnpublishedGain = false;
            nextPublication = clock.now() + PUBLISHING_INTERVAL + INTERVAL_PER_STEP * solution.size();
        }
        boolean hasStopped = context.staleness() >= STOPPED;
        if (context.bestCost() == 0) {
            context.proveOptimal();
        } else if (context.factor() == Improvement.ANY && context.bound() < Double.POSITIVE_INFINITY) {
            context.finish();
        } else if (clock.isAtLimit()) {
            shared.ending.end(SearchOutcome.OUT_OF_TIME);
        } else if (hasStopped && shared.hasBeenShort() && shared.options.endsWhenFull()) {
            shared.ending.end(SearchOutcome.OUT_OF_MEMORY);
        }
        return worked ? 1 : 0;
    }

    /** A method that has nothing to do just now loses its turn. */
    private boolean step(Scheduler methods) {
        Job method = methods.current();
        boolean worked = true;
        context.beginStep();
        try {
            worked = methods.step();
            if (!worked && method.equals(methods.current())) {
                methods.forfeitTurn();
            }
        } catch (MemoryExhaustedException e) {
            method.close();
            shared.options.environment().warnOfShortage();
            // Each failed start costs something, so that turns go on even if there is no memory to start with.
            clock.charge(TURN);
            methods.endTurn();
        }
        if (context.gains() > seenGains) {
            methods.addHeat(method, (context.gains() - seenGains) / UNIT_GAIN);
            seenGains = context.gains();
            hasUnpublishedGain = true;
        }
        return worked;
    }

    /** Lets go of the methods and all that they hold. */
    @Override
    public void onClose() {
        if (scheduler != null) {
            scheduler.close();
            scheduler = null;
        }
    }
}
