package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.planning.classical.heuristics.projections.Databases;
import io.highwater.internal.planning.classical.heuristics.projections.Payoff;
import io.highwater.internal.planning.classical.heuristics.projections.Refinement;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.pruning.mutexes.MutexPairs;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The lower bound for one proof, which adapts to its search: the higher of LM-cut and the {@link Databases}. It starts with
 * LM-cut alone. Between evaluations, one worker at a time refines the databases for a sample of its states, while the
 * others search on. LM-cut is dropped for good once what it adds no longer pays for its work. Every value is admissible
 * for a reachable state, whenever it was computed.
 */
public final class ProofBound implements LowerBound {
    private static final int SAMPLES = 256;

    /** LM-cut is not judged by fewer samples. */
    private static final int FEWEST_SAMPLES = 12;

    /** A*'s own work for each state that it evaluates, with the duplicates that come with it. */
    private static final long STATE_WORK = 500;

    /** A search that is shorter than this builds no databases. */
    private static final long FIRST_ROUND = WorkClock.MILLISECOND;

    /** Refining may take the lower of 2 x s and sqrt(BREAK_EVEN x s), where s is a worker's work in the search. */
    private static final long BREAK_EVEN = 500 * WorkClock.MILLISECOND;

    private final PackedTask task;
    private final @Nullable DeadEnds deadEnds;
    private final MutexPairs mutexes;
    private final Payoff payoff;
    private final Consumer<String> warnings;

    /** Whoever sets it may use the refinement, and write the fields after it. */
    private final AtomicBoolean isRefining = new AtomicBoolean();

    private @Nullable Refinement refinement;
    private volatile Databases databases = Databases.NONE;
    private volatile boolean usesCuts = Technique.LM_CUT.isOn();
    private volatile long nextRound = Technique.PATTERN_DATABASES.isOn() ? FIRST_ROUND : WorkClock.NEVER;

    /**
     * Makes the bound, which has no databases yet.
     *
     * @param pruning the one that left this task, if any
     * @param planCost that of the best plan so far
     */
    public ProofBound(PackedTask task, @Nullable Pruning pruning, long planCost, Consumer<String> warnings) {
        this.task = task;
        this.warnings = warnings;
        deadEnds = pruning != null && pruning.deadEnds().canFire() ? pruning.deadEnds() : null;
        mutexes = pruning != null && Technique.MUTEXES_IN_PROJECTIONS.isOn() ? pruning.mutexes() : MutexPairs.NONE;
        payoff = new Payoff(planCost, STATE_WORK + task.loadWork());
    }

    @Override
    public CostEvaluator newEvaluator(WorkClock clock) {
        return new Worker(clock);
    }

    private final class Worker implements CostEvaluator {
        private final WorkClock clock;
        private final StateView view = task.newView();
        private final LandmarkCut cuts = new LandmarkCut(task.task());
        private Databases tables = Databases.NONE;
        private int[] scratch = {};
        private long searchWork;
        private long cutWork;

        // A uniform sample of the states that the tables did not know as dead ends, with their values.
        private final SplittableRandom random = new SplittableRandom(0);
        private final List<int[]> samples = new ArrayList<>();
        private final int[] sampledH = new int[SAMPLES];
        private long states;

        Worker(WorkClock clock) {
            this.clock = clock;
        }

        @Override
        public int batchSize() {
            return usesCuts ? 1 : Evaluator.MAX_BATCH;
        }

        @Override
        public void evaluate(long[] packed, int count, double[] h) {
            Databases latest = databases;
            if (!latest.equals(tables)) {
                tables = latest;
                scratch = latest.newScratch();
            }
            for (int i = 0; i < count; i++) {
                view.load(packed, i * task.layout().words());
                h[i] = CostEvaluator.of(evaluate(view.facts()));
            }
            if (searchWork >= nextRound && states > 0 && !isRefining.get() && isRefining.compareAndSet(false, true)) {
                try {
                    refine();
                    isRefining.set(false);
                } catch (OutOfMemoryError e) {
                    refinement = null;
                    warnings.accept("memory is short, so the proof builds no more pattern databases");
                }
            }
        }

        private int evaluate(int[] facts) {
            long work = task.loadWork() + tables.work();
            int h = tables.evaluate(facts, scratch);
            if (h != Evaluator.DEAD_END && deadEnds != null) {
                h = deadEnds.isDeadEnd(facts) ? Evaluator.DEAD_END : h;
                work += 2L * facts.length;
            }
            if (h != Evaluator.DEAD_END) {
                if (usesCuts) {
                    long cut = cuts.evaluate(facts);
                    h = cut == LandmarkCut.DEAD_END
                            ? Evaluator.DEAD_END
                            : Math.max(h, (int) Math.min(cut, Evaluator.MAX_H));
                    work += cuts.work();
                    cutWork += cuts.work();
                }
                sample(facts, h);
            }
            clock.charge(work);
            searchWork += STATE_WORK + work;
            return h;
        }

        private void sample(int[] facts, int h) {
            long place = states < SAMPLES ? states : random.nextLong(states + 1);
            if (states++ < SAMPLES) {
                samples.add(new int[facts.length]);
            }
            if (place < SAMPLES) {
                System.arraycopy(facts, 0, samples.get((int) place), 0, facts.length);
                sampledH[(int) place] = h;
            }
        }

        private void refine() {
            Refinement own = refinement != null ? refinement : new Refinement(task.task(), mutexes, payoff);
            refinement = own;
            long before = own.work();
            Databases refined = own.refine(samples);
            databases = refined;
            if (usesCuts && states >= FEWEST_SAMPLES) {
                int[] withCuts = Arrays.copyOf(sampledH, samples.size());
                long work = refined.work();
                usesCuts = payoff.pays(withCuts, work + cutWork / states, refined.evaluate(samples), work);
            }
            long spent = own.work();
            clock.charge(spent - before);
            nextRound = (long) (spent * Math.max(0.5, (double) spent / BREAK_EVEN));
        }
    }
}
