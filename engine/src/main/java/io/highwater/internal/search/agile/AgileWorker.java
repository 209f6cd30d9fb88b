package io.highwater.internal.search.agile;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.greedy.GreedyWorker;
import io.highwater.internal.search.kit.portfolio.Exhaustion;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.portfolio.Plateaus;
import io.highwater.internal.search.kit.portfolio.Scheduler;
import io.highwater.internal.search.kit.portfolio.Stalling;
import io.highwater.internal.search.kit.portfolio.StrategyRunner;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One worker of the agile search. It works on the main search until that stalls, and then its scheduler gives turns to its
 * <em>helpers</em> too: its runners and the analysis. Progress extends a turn, so a search that is getting on keeps the
 * worker. When the main search makes progress again, on any worker, all return to it. {@link Stalling} has the
 * thresholds.
 *
 * <p>When memory is short, the helpers are dropped, and the main search goes on alone.
 */
final class AgileWorker extends CacheLinePadding implements Core.Stepper {
    private final AgileCore core;
    private final int index;
    private final Environment environment;
    private final WorkClock clock;
    private final GreedyWorker main;
    private final MainJob mainJob = new MainJob();
    private Scheduler scheduler;
    private boolean hasHelpers;
    private int seenProgress;
    private @Nullable Job analysis;

    /** Whether a helper may have had work: after a stall, or once the analysis has been urgent. */
    private boolean helpersStarted;

    /** The scouts' own, so that one that a full heap stops halfway through a change does the main search no harm. */
    private @Nullable SearchSpace scoutSpace;

    /** The runner that last got nearer to a goal than any of this worker's searches had been. */
    private @Nullable RunnerJob leader;

    AgileWorker(AgileCore core, int index) {
        this.core = core;
        this.index = index;
        environment = core.options.environment();
        clock = environment.clock(index);
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(core.options.seed()) + index);
        main = new GreedyWorker(core.main, core.newSearchSpace(index, /* isMain= */ true), index, random);
        List<Job> jobs = new ArrayList<>();
        jobs.add(mainJob);
        analysis = index == 0 ? core.options.analysis() : null;
        if (analysis != null) {
            jobs.add(analysis);
        }
        for (StrategyRunner runner : core.portfolio.runnersOf(index, random)) {
            jobs.add(new RunnerJob(runner));
        }
        hasHelpers = jobs.size() > 1;
        scheduler = new Scheduler(clock, Stalling.TURN, jobs);
        scheduler.extendTurn(Stalling.FIRST_STALL);
    }

    @Override
    public int seed() {
        return main.seed();
    }

    @Override
    public int doWork() {
        if (clock.isAtLimit()) {
            core.ending.end(SearchOutcome.OUT_OF_TIME);
            return 0;
        }
        if (core.main.progress() != seenProgress) {
            seenProgress = core.main.progress();
            scheduler.returnToFirst();
            mainJob.noteProgress();
        }
        if (analysis != null) {
            boolean isUrgent = isAnalysisUrgent();
            scheduler.setUrgent(analysis, isUrgent);
            helpersStarted |= isUrgent;
        }
        if (hasHelpers && helpersStarted && (core.memory.isNearlyFull() || environment.isShortOfMemory())) {
            dropHelpers();
        }
        boolean isHelper = !scheduler.current().equals(mainJob);

        try {
            return scheduler.step() ? 1 : 0;
        } catch (MemoryExhaustedException | OutOfMemoryError e) {
            if (!isHelper) {
                throw e;
            }
            dropHelpers();
            return 1;
        }
    }

    private boolean isAnalysisUrgent() {
        return main.deadEnds()
                >= Math.max(Stalling.MANY_DEAD_ENDS, main.evaluations() / Stalling.EVALUATIONS_PER_DEAD_END);
    }

    private void dropHelpers() {
        analysis = null;
        scoutSpace = null;
        leader = null;
        hasHelpers = false;
        scheduler.close();
        scheduler = new Scheduler(clock, Stalling.TURN, List.of(mainJob));
        environment.dropHelpers();
    }

    /** Expands the nodes in hand first. */
    @Override
    public boolean tryPause() {
        boolean paused = false;
        while (!paused && !core.ending.isOver()) {
            paused = main.tryPause();
        }
        return paused;
    }

    @Override
    public void onClose() {
        scheduler.close();
    }

    private final class MainJob implements Job {
        private final Plateaus plateaus = new Plateaus();
        private long stepsLeft = Stalling.LEAST_STEPS;
        private final Exhaustion exhaustion = new Exhaustion();
        private long workSinceSample;

        @Override
        public boolean step() {
            long start = clock.now();
            long evaluations = main.evaluations();
            GreedyWorker.Step step = main.step();
            if (step == GreedyWorker.Step.EXHAUSTED) {
                core.ending.end(SearchOutcome.EXHAUSTED);
            }
            plateaus.addWork(clock.now() - start);
            stepsLeft -= Math.max(1, main.evaluations() - evaluations);
            workSinceSample += clock.now() - start;
            if (workSinceSample >= Stalling.TURN) {
                workSinceSample = 0;
                exhaustion.sample(main.evaluations(), main.backlog());
            }
            return step == GreedyWorker.Step.WORKED;
        }

        void noteProgress() {
            scheduler.extendTurn(plateaus.cross());
            stepsLeft = Stalling.LEAST_STEPS;
        }

        @Override
        public double share() {
            return core.portfolio.mainPartsOf(index);
        }

        /** A search that is running out of new states keeps the worker. */
        @Override
        public boolean tryPause() {
            if (stepsLeft > 0 || core.main.progress() != seenProgress || exhaustion.isNear()) {
                scheduler.extendTurn(0);
                return false;
            }
            if (!AgileWorker.this.tryPause()) {
                return false;
            }
            helpersStarted = true;
            return true;
        }
    }

    private final class RunnerJob implements Job {
        private final StrategyRunner runner;
        private final Plateaus plateaus = new Plateaus();

        RunnerJob(StrategyRunner runner) {
            this.runner = runner;
        }

        @Override
        public boolean step() {
            if (scoutSpace == null) {
                scoutSpace = core.newSearchSpace(index, /* isMain= */ false);
            }
            WorkerStatistics statistics = scoutSpace.context.statistics;
            int lowestH = statistics.bestH();
            long start = clock.now();
            boolean progressed = runner.step(scoutSpace);
            plateaus.addWork(clock.now() - start);
            if (statistics.bestH() < lowestH) {
                if (!equals(leader)) {
                    leader = this;
                    plateaus.skip();
                }
                scheduler.extendTurn(plateaus.cross());
            } else if (progressed) {
                scheduler.extendTurn(Stalling.TURN);
            }
            return true;
        }

        @Override
        public double share() {
            return equals(leader) ? Stalling.MAIN_PARTS : 1;
        }

        @Override
        public void close() {
            runner.close();
        }
    }
}
