package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.EvaluationWork;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.landmarks.GoalOrders;
import io.highwater.internal.planning.classical.heuristics.landmarks.LandmarkCount;
import io.highwater.internal.planning.classical.heuristics.landmarks.Landmarks;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.pruning.counting.Counting;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Fork;
import org.jspecify.annotations.Nullable;

/**
 * A ground task with all its guidance. Its preferred operators are FF's relaxed plans, its second estimate is the
 * landmark count, and a node's path data are the landmarks that its path has reached. A state's features are those of its
 * facts that the goal depends on.
 */
public final class ClassicalProblem extends GroundProblem {
    private final Heuristics heuristics;
    private final RelaxedTask relaxed;
    private final Landmarks landmarks;
    private final GoalOrders goalOrders;
    private final int initialFeatures;
    volatile EvaluationWork evaluationWork;

    private volatile @Nullable Counting counting;

    /** Unless asked to find landmarks, it counts the goals alone. */
    public ClassicalProblem(PackedTask task, Heuristics heuristics, boolean findLandmarks) {
        super(task, heuristics);
        this.heuristics = heuristics;
        Fork<GoalOrders> orders = Fork.of(() -> new GoalOrders(task.task()), task.threads() > 1);
        landmarks = heuristics.landmarks(findLandmarks);
        relaxed = landmarks.task();
        goalOrders = orders.get();
        int features = 0;
        for (int fact : task.newView().facts()) {
            features += relaxed.atomOf(fact) == RelaxedTask.IRRELEVANT ? 0 : 1;
        }
        initialFeatures = features;
        evaluationWork = heuristics.work();
    }

    /** For a guide that has earned the {@link AchieverTrial}: has evaluations charged by its result from now on. */
    void holdTrial() {
        EvaluationWork lower = heuristics.workAfterTrial();
        if (lower != null) {
            evaluationWork = lower;
        }
    }

    /** Has the guides count consumables from now on. */
    public void setCounting(@Nullable Counting found) {
        counting = found;
    }

    @Nullable
    Counting counting() {
        return counting;
    }

    @Override
    public int batchSize() {
        return evaluationWork.batchSize();
    }

    @Override
    public boolean allowsScouts() {
        return heuristics.hasRelaxedPlans();
    }

    @Override
    public int pathDataWords() {
        return LandmarkCount.words(landmarks);
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new ClassicalGuide(this, task(), heuristics, landmarks, goalOrders, clock);
    }

    @Override
    public int featureCount() {
        return relaxed.factAtomCount();
    }

    @Override
    public Novelty newNovelty(long bytes) {
        return new NoveltyTable(initialFeatures, featureCount(), bytes);
    }
}
