package io.highwater.internal.search.agile;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.Core;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.greedy.GreedyWorker;
import io.highwater.internal.search.portfolio.Plateaus;
import io.highwater.internal.search.portfolio.Portfolio;
import io.highwater.internal.search.portfolio.StrategyRunner;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.search.tree.WorkerContext;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One worker of the agile search. It works on the main search until that stalls, and then gives each of its runners a
 * <em>turn</em>. A turn lasts until it has gone some time without progress, so a search that is getting on keeps the
 * worker. When the main search makes progress again, on any worker, all return to it.
 */
final class AgileWorker extends CacheLinePadding implements Core.Stepper {
    /** The first turn of the main search lasts at least this long, so a shorter search starts no scout. */
    private static final long FIRST_STALL_NANOS = 800_000_000;

    /**
     * A turn ends after weight x this long without progress. The weight is 1 for a runner, MAIN_PARTS for the leader,
     * and for the main search the worker's parts of it.
     */
    private static final long PART_NANOS = 100_000_000;

    /** The fewest steps without progress in a turn of the main search. It matters where one evaluation takes long. */
    private static final int LEAST_STEPS = 32;

    private static final int MAIN = -1;

    private final AgileCore core;
    private final WorkerStatistics statistics;
    private final GreedyWorker main;
    private final List<StrategyRunner> runners;
    private final int mainParts;
    private final Plateaus mainPlateaus = new Plateaus();
    private final Plateaus[] runnerPlateaus;

    private int turn = MAIN;
    private long now = System.nanoTime();
    private long turnEnd = now + FIRST_STALL_NANOS;
    private int stepsLeft = LEAST_STEPS;
    private int seenProgress;
    private boolean paused;

    /** The runner that last got nearer to a goal than any of this worker's searches had been. */
    private int leader = MAIN;

    AgileWorker(AgileCore core, WorkerContext context, int index) {
        this.core = core;
        statistics = context.statistics;
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(core.options.seed()) + index);
        main = new GreedyWorker(core.main, context, index, random);
        runners = core.portfolio.runnersOf(index, context, random);
        mainParts = core.portfolio.mainPartsOf(index);
        runnerPlateaus = new Plateaus[runners.size()];
        for (int runner = 0; runner < runnerPlateaus.length; runner++) {
            runnerPlateaus[runner] = new Plateaus();
        }
    }

    @Override
    public int seed() {
        return main.seed();
    }

    @Override
    public int doWork() {
        if (paused) {
            // The time between two shifts counts towards no turn.
            paused = false;
            turnEnd += lap();
        }
        boolean worked = turn == MAIN ? stepMain() : stepRunner();
        if (core.main.progress() != seenProgress) {
            seenProgress = core.main.progress();
            turn = MAIN;
            extendTurn(mainPlateaus.cross());
        } else if (stepsLeft > 0) {
            stepsLeft--;
        } else if (now - turnEnd >= 0) {
            nextTurn();
        }
        return worked ? 1 : 0;
    }

    /** Expands the nodes in hand first. */
    @Override
    public boolean tryPause() {
        while (!paused && !core.ending.isOver()) {
            paused = main.tryPause();
        }
        return paused;
    }

    private boolean stepMain() {
        GreedyWorker.Step step = main.step();
        if (step == GreedyWorker.Step.EXHAUSTED) {
            core.ending.end(Outcome.UNSOLVABLE);
        }
        mainPlateaus.addTime(lap());
        return step == GreedyWorker.Step.WORKED;
    }

    private boolean stepRunner() {
        int lowestH = statistics.bestH();
        boolean progressed = runners.get(turn).step();
        runnerPlateaus[turn].addTime(lap());
        if (statistics.bestH() < lowestH) {
            if (leader != turn) {
                leader = turn;
                runnerPlateaus[turn].skip();
            }
            extendTurn(runnerPlateaus[turn].cross());
        } else if (progressed) {
            extendTurn(PART_NANOS);
        }
        return true;
    }

    /** Reads the clock, and returns the time since it was last read. */
    private long lap() {
        long before = now;
        now = System.nanoTime();
        return now - before;
    }

    private void nextTurn() {
        if (turn == MAIN) {
            core.problem.onStall();
            if (!runners.isEmpty() && !main.tryPause()) {
                return;
            }
        }
        turn = turn + 1 < runners.size() ? turn + 1 : mainParts > 0 ? MAIN : 0;
        extendTurn(PART_NANOS * (turn == MAIN ? mainParts : turn == leader ? Portfolio.MAIN_PARTS : 1));
    }

    private void extendTurn(long nanos) {
        turnEnd = now + nanos - turnEnd > 0 ? now + nanos : turnEnd;
        stepsLeft = turn == MAIN ? LEAST_STEPS : 0;
    }
}
