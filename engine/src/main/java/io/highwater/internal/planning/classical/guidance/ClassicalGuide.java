package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.additive.AchieverTrial;
import io.highwater.internal.planning.classical.heuristics.landmarks.GoalOrders;
import io.highwater.internal.planning.classical.heuristics.landmarks.LandmarkCount;
import io.highwater.internal.planning.classical.heuristics.landmarks.Landmarks;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.scalar.RelaxedPlans;
import io.highwater.internal.planning.classical.pruning.counting.Counting;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** One worker's {@link Guide} to a {@link ClassicalProblem}. A feature is a fact's atom in the relaxation. */
final class ClassicalGuide implements Guide, Evaluator {
    /** The work of tracing one operator of a relaxed plan, and of looking at one variable or operator. */
    private static final long TRACING_WORK = 25;

    private static final long LOOKING_WORK = 12;

    /** The work of counting, for each variable that it may read. */
    private static final long COUNTING_WORK = 3;

    private final WorkClock clock;
    private final long loadWork;
    private final ClassicalProblem problem;
    private final PackedTask task;
    private final RelaxedTask relaxed;
    private final RelaxedPlans plans = new RelaxedPlans();
    private final Evaluator evaluator;
    private final RelaxedPlanPlayer player;
    private final StateView view;
    private final LandmarkCount landmarkCount;
    private final GoalOrders.Count prematureCount;
    private final long[] features;
    private @Nullable HelpfulOperators helpfulOperators;
    private final IntArrayList gainedFacts = new IntArrayList();
    private int untilTrial = AchieverTrial.EARNED_AFTER;

    ClassicalGuide(
            ClassicalProblem problem,
            PackedTask task,
            Heuristics heuristics,
            Landmarks landmarks,
            GoalOrders orders,
            WorkClock clock) {
        this.clock = clock;
        loadWork = task.loadWork();
        prematureCount = orders.new Count();
        this.problem = problem;
        this.task = task;
        relaxed = landmarks.task();
        evaluator = heuristics.newEvaluator(plans);
        player = new RelaxedPlanPlayer(task, relaxed, this, clock);
        view = task.newView();
        landmarkCount = new LandmarkCount(landmarks);
        features = new long[NoveltyTable.words(relaxed.factAtomCount())];
        for (int fact : view.facts()) {
            toggle(fact);
        }
    }

    @Override
    public Evaluator evaluator() {
        return this;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        evaluator.evaluate(states, count, h);
        long traced = 0;
        for (int i = 0; i < count; i++) {
            traced += h[i] == DEAD_END ? 0 : plans.of(i).size();
        }
        clock.charge(problem.evaluationWork.of(count) + TRACING_WORK * traced);
        if (untilTrial > 0) {
            untilTrial -= count;
            if (untilTrial <= 0) {
                problem.holdTrial();
            }
        }
    }

    @Override
    public boolean wasByVector(int index) {
        return evaluator.wasByVector(index);
    }

    @Override
    public IntArrayList preferredOperators(int index) {
        return plans.of(index);
    }

    @Override
    public void sortPreferred(long[] state, IntArrayList operators) {

        player.sortByThreats(state, operators);
    }

    @Override
    public void takeHelpful(long[] state, IntList preferred, IntArrayList applicable, IntArrayList helpful) {
        if (helpfulOperators == null) {
            helpfulOperators = new HelpfulOperators(task, clock);
        }
        helpfulOperators.take(state, preferred, applicable, helpful);
    }

    @Override
    public int alternativeH(int index) {
        return plans.additiveH(index);
    }

    @Override
    public boolean isPruned(long[] earlier, long[] state) {
        DeadEnds deadEnds = problem.deadEnds();
        Counting counting = problem.counting();
        if (deadEnds == null && counting == null) {
            return false;
        }
        focus(state);
        task.layout().gainedFacts(earlier, state, gainedFacts);
        if (counting != null && counting.dependsOn(gainedFacts)) {
            clock.charge(COUNTING_WORK * counting.size());
            if (counting.isDeadEnd(view.facts())) {
                return true;
            }
        }
        if (deadEnds == null) {
            return false;
        }
        clock.charge((long) gainedFacts.size() * view.facts().length / 4);
        return deadEnds.isDeadEnd(view.facts(), gainedFacts.elements(), gainedFacts.size());
    }

    @Override
    public long[] focus(long[] state) {
        clock.charge(loadWork);
        for (int change = view.load(state, 0) - 1; change >= 0; change--) {
            toggle(view.lost(change));
            toggle(view.gained(change));
        }
        return features;
    }

    @Override
    public int secondH(long[] pathData) {
        clock.charge(5L * LOOKING_WORK * pathData.length);
        return landmarkCount.evaluate(pathData);
    }

    /** A premature goal counts two: one to undo it, and one to achieve it again. */
    @Override
    public int penalty() {
        clock.charge(2L * task.task().goal().size());
        return 2 * prematureCount.premature(view.facts());
    }

    @Override
    public int coarseH() {
        return landmarkCount.unmetGoals();
    }

    /** Derived facts are left out: finding those would take the axioms of both states. */
    @Override
    public void gainedFeatures(long[] parent, long[] state, IntArrayList gained) {
        task.layout().gainedFacts(parent, state, gained);
        int kept = 0;
        for (int i = 0; i < gained.size(); i++) {
            int atom = relaxed.atomOf(gained.getInt(i));
            if (atom != RelaxedTask.IRRELEVANT) {
                gained.set(kept++, atom);
            }
        }
        gained.size(kept);
    }

    @Override
    public void addFeaturesOf(int operator, IntArrayList atoms) {
        Operators operators = task.task().operators();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int atom = relaxed.atomOf(operators.effect(effect));
            if (atom != RelaxedTask.IRRELEVANT) {
                atoms.add(atom);
            }
        }
    }

    @Override
    public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
        operators.clear();
        player.begin(state, plans.of(index));
        DeadEnds deadEnds = problem.deadEnds();
        if (deadEnds != null && task.task().axioms().count() == 0) {
            player.postponeGoals(deadEnds);
        }
        for (int operator = player.step(state); operator != RelaxedPlanPlayer.NONE; operator = player.step(state)) {
            operators.add(operator);
            focus(state);
            landmarkCount.reach(pathData);
        }
    }

    private void toggle(int fact) {
        int atom = relaxed.atomOf(fact);
        if (atom != RelaxedTask.IRRELEVANT) {
            features[atom >> 6] ^= 1L << atom;
            landmarkCount.toggle(fact);
        }
    }
}
