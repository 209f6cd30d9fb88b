package io.highwater.internal.search.objects;

import io.highwater.internal.search.Explored;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.CompleteBeams;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.Proof;
import io.highwater.internal.search.bounded.WeightedRestarts;
import io.highwater.internal.search.bounded.astar.AStarWorker;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.solver.Model;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A problem of objects as the solver sees it. Its answer is the path. Paths cost the bits of a double, which sort as the doubles
 * do, and are not shortened, since that takes whole costs.
 */
public final class ObjectModel<S> implements Model<IntList>, SearchInput {
    /**
     * What the small searches have left.
     *
     * @param estimates null if there is to be no greedy search, so that the run goes straight to the searches by cost
     * @param greedy what the first search goes on from, if anything
     * @param aStar what A* goes on from, if anything
     * @param beam the size of the next beam
     * @param solution the best so far, if any
     */
    public record Head(
            @Nullable WholeEstimates estimates,
            @Nullable Explored greedy,
            @Nullable Explored aStar,
            Beam.Size beam,
            @Nullable IntList solution) {}

    private final Supplier<? extends ObjectProblem<S>> ofThread;
    private final Head head;
    private final boolean anytime;
    private final PackedProblem<S> packed;

    public ObjectModel(Supplier<? extends ObjectProblem<S>> ofThread, Head head, boolean anytime) {
        this.ofThread = ofThread;
        this.head = head;
        this.anytime = anytime;
        packed = new PackedProblem<>(ofThread, head);
    }

    @Override
    public SearchInput compile(SolverOptions options) {
        return this;
    }

    @Override
    public Problem problem() {
        return packed;
    }

    @Override
    public long cost(IntList solution) {
        return Double.doubleToRawLongBits(ofThread.get().cost(solution));
    }

    @Override
    public IntList answer(SolutionPath solution) {
        return solution.operators();
    }

    @Override
    public boolean wantsAllSolutions() {
        return true;
    }

    @Override
    public IntList shorten(IntList solution, WorkClock clock, Consumer<IntList> receiver) {
        return solution;
    }

    @Override
    public Improvement.@Nullable Subject newDirectSearch() {
        return head.estimates() == null ? new ByCost(head.solution()) : null;
    }

    @Override
    public Improvement.Subject newImprovement(IntList solution) {
        return new ByCost(solution);
    }

    /** With dominance, beams alone, since only they use it. Otherwise A* alone, or in an anytime run, beside weighted A* and beams. */
    private final class ByCost implements Improvement.Subject {
        private final @Nullable IntList solution;
        private final CompleteBeams<ObjectSpace.Node<S>> beams = new CompleteBeams<>(head.beam());
        private final Proof proof = new Proof(packed, head.aStar());
        private final WeightedRestarts restarts = new WeightedRestarts(packed, /* proves= */ true);

        ByCost(@Nullable IntList solution) {
            this.solution = solution;
        }

        @Override
        public @Nullable IntList solution() {
            return solution;
        }

        @Override
        public long cost(IntList path) {
            return ObjectModel.this.cost(path);
        }

        @Override
        public double realCost(long cost) {
            return Double.longBitsToDouble(cost);
        }

        @Override
        public List<Job> methods(ImprovementContext worker) {
            ObjectProblem<S> problem = ofThread.get();
            if (!problem.hasDominance() && !anytime) {
                return List.of(proof.alone(worker, worker));
            }
            ObjectSpace<S> space = new ObjectSpace<>(problem, worker.statistics, worker.clock);
            if (problem.hasDominance()) {
                return List.of(beams.join(worker, space, /* isAlone= */ true));
            }
            AStarWorker.Tools tools = new AStarWorker.Tools(
                    packed.newOperatorSpace(worker.clock),
                    packed.newEstimates(worker.clock),
                    worker,
                    worker.statistics,
                    worker.clock);
            return List.of(
                    beams.join(worker, space, /* isAlone= */ false),
                    restarts.join(worker, tools, 1),
                    proof.amongOthers(worker, worker));
        }
    }
}
