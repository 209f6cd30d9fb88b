package io.highwater.internal.search.agile;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.cli.report.Report;
import io.highwater.internal.modelcheck.FreezableSearch;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.rules.Situation;
import io.highwater.internal.search.kit.portfolio.Scout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;

/**
 * An agile search that asserts what a frozen worker withholds from the main search. It learns what each worker does from
 * the calls that the graph gets.
 *
 * <p>A state is <em>reached</em> if it is the root or a move or leap has led to it, and <em>finished</em> once all of its
 * moves have been played. When the other workers have run out of work, each reached state must be finished, unless it
 * belongs to the frozen worker's <em>batch</em>:
 *
 * <ul>
 *   <li>the states that this worker has reached, and that no completed step has evaluated, fewer than lanes + {@link #RUN};
 *   <li>and one run of moves that it has claimed, which it must prove by playing them next.
 * </ul>
 *
 * <p>So any other state that is not finished can be reached only through the batch. A goal is never finished.
 */
public abstract class FrozenWorkerScenario extends SearchScenario implements FreezableSearch {
    /** The most moves that a worker claims at once. */
    private static final int RUN = 8;

    private static final int NOBODY = -1;

    /** The record of the worker that a thread runs. */
    private static final ThreadLocal<WorkerRecord> CURRENT = new ThreadLocal<>();

    private final WorkerRecord[] records = new WorkerRecord[THREADS];
    private final BitSet reached = new BitSet();
    private final BitSet played = new BitSet();

    /** The states that a completed step has evaluated, and so has queued for all to see. */
    private final BitSet queued = new BitSet();

    /** How many times a step has begun or ended. */
    private int stepEvents;

    private int frozen = NOBODY;
    private int finishedAtFreeze;
    private boolean scoutedMeanwhile;
    private Report report;

    /** What a step has been seen to work on. */
    private enum Work {
        UNKNOWN,
        MAIN_SEARCH,
        SCOUT,
        NOTHING
    }

    /** What one worker has done in the main search. */
    private static final class WorkerRecord {
        final BitSet reached = new BitSet();
        final BitSet evaluatedInStep = new BitSet();

        /** The moves that nobody played while it was frozen, and that must be among its next so many. */
        final BitSet owed = new BitSet();

        int movesToPay;
        boolean inStep;

        /** Of its present step, or else its last. */
        Work work = Work.UNKNOWN;

        /** A worker hands back its batch before it scouts or idles. */
        boolean isEmptyHanded() {
            return !inStep && (work == Work.SCOUT || work == Work.NOTHING);
        }
    }

    private FrozenWorkerScenario(GuidedGraph graph, Set<Ingredient> ingredients, long clockRate) {
        super(graph, ingredients, clockRate);
        Arrays.setAll(records, thread -> new WorkerRecord());
        graph.observe(new Recorder());
        reached.set(0);
        CURRENT.set(records[0]);
        seed();
        endStep(records[0]);
        CURRENT.remove();
    }

    @Override
    public void run(int thread) {
        CURRENT.set(records[thread]);
        super.run(thread);
        CURRENT.remove();
        if (isFrozen()) {
            thaw(0, graph.goal() != GuidedGraph.NONE);
        }
    }

    @Override
    boolean step(int thread) {
        WorkerRecord worker = records[thread];
        worker.inStep = true;
        worker.work = Work.UNKNOWN;
        int begun = ++stepEvents;
        boolean worked = super.step(thread);
        boolean undisturbed = stepEvents++ == begun;
        endStep(worker);
        if (!worked) {
            worker.work = Work.NOTHING;
        }
        if (isFrozen()) {
            scoutedMeanwhile |= worker.work == Work.SCOUT;
            if (!worked && undisturbed && othersAreEmptyHanded()) {
                thaw(checkOnlyTheBatchIsWithheld(), false);
            } else if (worked) {
                // Taking turns between steps lets a worker look for work while the other is not in the middle of any.
                Scheduler.idle();
            }
        }
        return worked;
    }

    private void endStep(WorkerRecord worker) {
        queued.or(worker.evaluatedInStep);
        worker.evaluatedInStep.clear();
        worker.inStep = false;
    }

    private boolean othersAreEmptyHanded() {
        return Arrays.stream(records).allMatch(worker -> worker == records[frozen] || worker.isEmptyHanded());
    }

    /** Returns the number of states in the batch. */
    private int checkOnlyTheBatchIsWithheld() {
        WorkerRecord worker = records[frozen];
        int held = 0;
        int claimedFrom = GuidedGraph.NONE;
        for (int state : reached.stream().filter(state -> !isFinished(state)).toArray()) {
            if (worker.reached.get(state) && !queued.get(state)) {
                held++;
            } else {
                assertTrue(
                        claimedFrom == GuidedGraph.NONE && state != graph.goal(),
                        "state " + state + " is withheld, but is not in the frozen worker's batch");
                claimedFrom = state;
                worker.owed.set(graph.firstEdge(state), graph.firstEdge(state + 1));
                worker.owed.andNot(played);
                worker.movesToPay = RUN;
            }
        }
        assertTrue(held < graph.lanes() + RUN, "a batch of " + held + " states");
        return held;
    }

    private void thaw(int held, boolean solved) {
        int unreached = states() - reached.cardinality();
        report = new Report(finished() - finishedAtFreeze, held, unreached, solved, scoutedMeanwhile);
        frozen = NOBODY;
    }

    private boolean isFinished(int state) {
        return state != graph.goal() && played.nextClearBit(graph.firstEdge(state)) >= graph.firstEdge(state + 1);
    }

    private int finished() {
        return (int) reached.stream().filter(this::isFinished).count();
    }

    @Override
    public int states() {
        return graph.states();
    }

    @Override
    public Situation situationOf(int thread) {
        WorkerRecord worker = records[thread];
        int bottleneck = graph.bottleneck();
        if (worker.work == Work.SCOUT) {
            return Situation.SCOUTING;
        }
        if (bottleneck != GuidedGraph.NONE && worker.reached.get(bottleneck) && !queued.get(bottleneck)) {
            return Situation.BOTTLENECK;
        }
        boolean full = graph.lanes() > 1 && worker.evaluatedInStep.cardinality() >= graph.lanes();
        return full ? Situation.FULL_BATCH : Situation.ORDINARY;
    }

    @Override
    public void freeze(int thread) {
        frozen = thread;
        finishedAtFreeze = finished();
    }

    @Override
    public boolean isFrozen() {
        return frozen != NOBODY;
    }

    @Override
    public Report report() {
        for (WorkerRecord worker : records) {
            assertTrue(worker.owed.isEmpty(), "withheld, and never played: moves " + worker.owed);
        }
        return report;
    }

    /** Keeps the records. What a scout does is its own affair, and is left out. */
    private final class Recorder implements GuidedGraph.Observer {
        @Override
        public void played(int edge) {
            if (isMainSearch()) {
                WorkerRecord worker = CURRENT.get();
                played.set(edge);
                landed(graph.target(edge));
                worker.owed.clear(edge);
                assertTrue(
                        worker.owed.isEmpty() || --worker.movesToPay > 0,
                        () -> "withheld, but not claimed by the frozen worker: moves " + worker.owed);
            }
        }

        @Override
        public void landed(int state) {
            if (isMainSearch()) {
                reached.set(state);
                CURRENT.get().reached.set(state);
            }
        }

        @Override
        public void evaluated(long[] states, int count) {
            for (int i = 0; i < count && isMainSearch(); i++) {
                CURRENT.get().evaluatedInStep.set((int) states[i]);
            }
        }

        /** A step works for one search throughout, so the first look at the stack settles it. */
        private boolean isMainSearch() {
            WorkerRecord worker = CURRENT.get();
            if (worker.work == Work.UNKNOWN) {
                boolean scouting = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                        .walk(frames ->
                                frames.anyMatch(frame -> Scout.class.isAssignableFrom(frame.getDeclaringClass())));
                worker.work = scouting ? Work.SCOUT : Work.MAIN_SEARCH;
            }
            return worker.work == Work.MAIN_SEARCH;
        }
    }

    private static Set<Ingredient> withoutScouts() {
        return EnumSet.complementOf(EnumSet.of(Ingredient.SCOUTS));
    }

    /** The root has more moves than two workers can hold, and each state has several ways in. */
    public static final class OneLane extends FrozenWorkerScenario {
        public OneLane(int variant) {
            super(new GuidedGraph(variant, 220, 3, 24), withoutScouts(), CLOCK_RATE);
        }
    }

    /** The root has moves enough to fill the lanes. */
    public static final class ManyLanes extends FrozenWorkerScenario {
        public ManyLanes(int variant) {
            super(new GuidedGraph(variant, 500, 3, 400).withLanes(64), withoutScouts(), CLOCK_RATE);
        }
    }

    public static final class GoalBehindBottleneck extends FrozenWorkerScenario {
        public GoalBehindBottleneck(int variant) {
            super(new GuidedGraph(variant, 120, 3, 24).withBottleneck().withGoal(), withoutScouts(), CLOCK_RATE);
        }
    }

    /** All ingredients, and a clock so fast that the main search soon counts as stalled. */
    public static final class Scouts extends FrozenWorkerScenario {
        public Scouts(int variant) {
            super(
                    new GuidedGraph(variant, 200, 3, 24).withBottleneck(),
                    EnumSet.allOf(Ingredient.class),
                    100 * CLOCK_RATE);
        }
    }
}
