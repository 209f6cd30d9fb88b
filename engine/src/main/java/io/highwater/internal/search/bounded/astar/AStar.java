package io.highwater.internal.search.bounded.astar;

import io.highwater.internal.concurrent.CostedStates;
import io.highwater.internal.concurrent.Floors;
import io.highwater.internal.concurrent.ShardedQueue;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.Priority;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.run.Store;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What the workers of one A* share. Close it only when they have all stopped.
 *
 * <p>Until a cheapest solution is found, some worker holds a state of it with its least g, in its shard or its hands. If h is
 * admissible, that state's f is at most weight x the optimum, and so is that worker's floor. That gives the
 * {@link #lowerBound}, and the proof. A worker that stalls or fails keeps its floor: it holds up the proof, and
 * withholds the paths in its hands with whatever only they lead to. Checked by {@code CostSearchStress}.
 */
public final class AStar extends Store<CostedStates> {
    /**
     * How an A* uses h.
     *
     * @param weight of h in f
     * @param isAdmissible whether h never overestimates. Then a state is dropped if its f is not below the bound, and a search
     *     that is over has shown that weight x the optimum is not. Otherwise only g counts, and it has shown that the optimum
     *     is not
     */
    public record Order(double weight, boolean isAdmissible) {}

    final Problem problem;
    final Order order;
    final ShardedQueue open;
    final Floors floors;
    final @Nullable Explored explored;

    private final AtomicBoolean seeded = new AtomicBoolean();

    /**
     * Makes the structures.
     *
     * @param explored where to go on from, or null for the initial state
     * @param budget in bytes off the heap
     */
    public AStar(Problem problem, Order order, @Nullable Explored explored, int workers, long budget) {
        super(CostedStates::new, problem.stateWords(), budget, workers);
        this.problem = problem;
        this.order = order;
        this.explored = explored;
        open = new ShardedQueue(states.log, workers);
        floors = new Floors(workers);
    }

    public double weight() {
        return order.weight();
    }

    /** Returns true for one worker alone, which is to open the first states. Each has a floor of 0 before it asks. */
    boolean claimSeeding() {
        return seeded.compareAndSet(false, true);
    }

    /** Whether no state of this level, which may be {@link Floors#NO_WORK}, is worth expanding. */
    boolean isHopeless(int level, double bound) {
        return level == Floors.NO_WORK || (order.isAdmissible() && Priority.leastF(level) >= bound);
    }

    /** Whether nothing is left to try. Only a worker that has joined may ask this, or the next. */
    public boolean isOver(Target target) {
        int level = floors.lowest();
        return level != Floors.UNKNOWN && isHopeless(level, target.bound());
    }

    /** A cost that no solution is below, if h is admissible. A later call may give less. */
    public double lowerBound(Target target) {
        int level = floors.lowest();
        double f = level == Floors.UNKNOWN
                ? 0
                : level == Floors.NO_WORK ? Double.POSITIVE_INFINITY : Priority.leastF(level);
        // The bound is read last: a worker offers its goal before its floor rises.
        return Math.min(f, target.bound()) / order.weight();
    }

    @Override
    public void close() {
        states.log.close();
        super.close();
    }
}
