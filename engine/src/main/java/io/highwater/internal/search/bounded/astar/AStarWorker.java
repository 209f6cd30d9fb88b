package io.highwater.internal.search.bounded.astar;

import static io.highwater.internal.concurrent.CostedStates.NO_PATH;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.CostedStates;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Priority;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.util.LongRuns;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part in an {@link AStar}. It takes a few paths, stores their successors, evaluates the new ones, and opens
 * each to which it has found a cheaper path. In steady state it allocates nothing. After it has thrown, it must not be used.
 */
public final class AStarWorker extends CacheLinePadding implements Job {
    /** The work of storing and opening a successor, beside a nanosecond for each of its words. */
    private static final long SUCCESSOR_WORK = 150;

    /** A worker takes one more path at a time for each so many that it has expanded, so a short search keeps its order. */
    private static final int EXPANSIONS_PER_PATH = 1024;

    /** After a step of more work it takes one path at a time, since cache misses then matter little. */
    private static final long LONG_STEP = WorkClock.MILLISECOND;

    /**
     * What one worker searches with.
     *
     * @param evaluator charges the clock, as the transitions do
     */
    public record Tools(
            Transitions transitions,
            CostEvaluator evaluator,
            Target target,
            WorkerStatistics statistics,
            WorkClock clock) {}

    private final AStar search;
    private final CostedStates states;
    private final Closed.Inserter inserter;
    private final IntLog.Writer writer;
    private final Hands hands;
    private final Tools tools;
    private final double weight;

    /** The weight with which h counts against the bound. */
    private final double pruningWeight;

    private final long[] state;
    private final Successors successors;

    // The paths being expanded, with the state before each one's last. Each one's successors end where the next one's
    // begin.
    private final int[] parents = new int[Hands.MOST];
    private final int[] previous = new int[Hands.MOST];
    private final double[] parentG = new double[Hands.MOST];
    private final float[] parentH = new float[Hands.MOST];
    private final int[] ends = new int[Hands.MOST];
    private int parentCount;

    // For each successor: what Closed said of it, and its h if it is new.
    private int[] ids = new int[16];
    private float[] newH = new float[16];
    private int evaluated;

    // One call of the evaluator, with the successor that each state is.
    private final long[] batch;
    private final double[] values = new double[Evaluator.MAX_BATCH];
    private final int[] batched = new int[Evaluator.MAX_BATCH];

    /** Until it is null, this worker's floor stays at 0. */
    private @Nullable Seeding seeding;

    private long expansions;
    private long lastTake;

    /** Joins a search, on the worker's own thread. The first to join opens the first states. */
    public AStarWorker(AStar search, int worker, Tools tools) {
        this.search = search;
        this.tools = tools;
        states = search.states;
        inserter = search.closed.inserter(worker);
        writer = states.log.newWriter();
        hands = new Hands(search, worker, writer);
        weight = search.order.weight();
        pruningWeight = search.order.isAdmissible() ? weight : 0;
        state = new long[search.problem.stateWords()];
        successors = new Successors(state.length);
        batch = new long[Evaluator.MAX_BATCH * state.length];
        if (search.claimSeeding()) {
            seed();
        }
    }

    private void seed() {
        if (search.explored != null) {
            seeding = new Seeding(search.explored, this, state.length);
            return;
        }
        int root = store(search.problem.initialState());
        float h = evaluateAlone(root);
        tools.statistics.countEvaluated(h == CostEvaluator.DEAD_END, false);
        link(root, 0, NO_PATH, h);
        open(CostedStates.firstPath(root));
    }

    int store(long[] words) {
        inserter.insertAll(words, words.length, new long[] {tools.transitions.hash(words)}, 1, ids);
        return Closed.idOf(ids[0]);
    }

    /** Gives a state that no other worker knows of its first path. */
    void link(int id, double g, int parent, float h) {
        states.offerFirst(id, g, parent, h, writer);
    }

    void open(int path) {
        float h = states.h(states.state(path));
        if (needsExpanding(path, states.g(path), h, tools.target.bound())) {
            hands.push(priority(states.g(path), h), path);
        }
    }

    /** Returns false if it found nothing worth expanding. The search may then be {@linkplain AStar#isOver over}. */
    @Override
    public boolean step() {
        if (seeding != null) {
            seeding = seeding.step() ? seeding : null;
            tools.clock.charge(Seeding.STATES_PER_STEP * SUCCESSOR_WORK);
            return true;
        }
        if (parentCount == 0 && !generate()) {
            tools.statistics.setActivity(Activity.IDLE);
            return false;
        }
        evaluateSome();
        if (evaluated == successors.size()) {
            openSuccessors();
        }
        return true;
    }

    /** Takes paths, and stores the successors of those that are still worth it. Returns false if there was none to take. */
    private boolean generate() {
        tools.statistics.setActivity(Activity.OPEN_LISTS);
        double bound = tools.target.bound();
        long most = tools.clock.now() - lastTake > LONG_STEP ? 1 : 1 + expansions / EXPANSIONS_PER_PATH;
        lastTake = tools.clock.now();
        int taken = hands.take((int) Math.min(Hands.MOST, most), bound, parents);
        for (int i = 0; i < taken; i++) {
            states.prefetch(states.state(parents[i]));
        }
        for (int i = 0; i < taken; i++) {
            int before = states.parent(parents[i]);
            previous[i] = states.state(before == NO_PATH ? parents[i] : before);
            states.prefetch(previous[i]);
        }
        tools.statistics.setActivity(Activity.GENERATING);
        successors.clear();
        for (int i = 0; i < taken; i++) {
            expand(parents[i], previous[i], bound);
        }
        int count = successors.size();
        if (count > ids.length) {
            ids = new int[2 * count];
            newH = new float[2 * count];
        }
        inserter.insertAll(successors.states(), state.length, successors.hashes(), count, ids);
        evaluated = 0;
        expansions += parentCount;
        tools.statistics.add(Counter.EXPANDED, parentCount);
        tools.clock.charge((taken + count) * (SUCCESSOR_WORK + state.length));
        return taken > 0;
    }

    /** It leaves out the moves back to the previous state, which cannot be cheaper: comparing costs less than asking Closed. */
    private void expand(int path, int previousState, double bound) {
        int id = states.state(path);
        double g = states.g(path);
        float h = states.h(id);
        if (states.isCheapest(path) && g + pruningWeight * h < bound) {
            states.read(id, state, 0);
            int first = successors.size();
            tools.transitions.generateWithCosts(state, successors);
            tools.statistics.add(Counter.GENERATED, successors.size() - first);
            states.read(previousState, state, 0);
            successors.remove(state, first);
            parents[parentCount] = path;
            parentG[parentCount] = g;
            parentH[parentCount] = h;
            ends[parentCount++] = successors.size();
        }
    }

    /** Evaluates a batch of the successors that this worker was the first to store. */
    private void evaluateSome() {
        int most = tools.evaluator.batchSize();
        int count = 0;
        long[] words = successors.states();
        for (; evaluated < successors.size() && count < most; evaluated++) {
            if (Closed.isNew(ids[evaluated])) {
                LongRuns.copy(words, evaluated * state.length, batch, count * state.length, state.length);
                batched[count++] = evaluated;
            }
        }
        if (count > 0) {
            evaluate(count);
        }
        for (int i = 0; i < count; i++) {
            newH[batched[i]] = Priority.roundDown(values[i]);
            tools.statistics.countEvaluated(values[i] == CostEvaluator.DEAD_END, false);
        }
    }

    private void evaluate(int count) {
        tools.statistics.setActivity(Activity.EVALUATING);
        tools.evaluator.evaluate(batch, count, values);
        tools.statistics.add(Counter.COMPUTED, count);
    }

    private float evaluateAlone(int id) {
        states.read(id, batch, 0);
        evaluate(1);
        return Priority.roundDown(values[0]);
    }

    private void openSuccessors() {
        tools.statistics.setActivity(Activity.OPEN_LISTS);
        double bound = tools.target.bound();
        for (int parent = 0; parent < parentCount; parent++) {
            openSuccessorsOf(parent, parent == 0 ? 0 : ends[parent - 1], bound);
        }
        parentCount = 0;
    }

    private void openSuccessorsOf(int parent, int first, double bound) {
        double[] costs = successors.costs();
        boolean hasKept = false;
        for (int i = first; i < ends[parent]; i++) {
            double g = parentG[parent] + costs[i];
            int id = Closed.idOf(ids[i]);
            float h;
            int path;
            if (Closed.isNew(ids[i])) {
                h = newH[i];
                path = states.offerFirst(id, g, parents[parent], h, writer);
            } else if (states.isCheaper(g, id)) {
                h = states.h(id);
                // The worker that stored it is still evaluating it, and nobody waits for another.
                h = h == CostedStates.UNKNOWN ? evaluateAlone(id) : h;
                path = states.offer(id, g, parents[parent], h, writer);
            } else {
                continue;
            }
            if (path != NO_PATH && needsExpanding(path, g, h, bound)) {
                int priority = priority(g, h);
                if (!hasKept && h < parentH[parent] && Priority.levelOf(priority) <= hands.floor()) {
                    hands.keep(priority, path);
                    hasKept = true;
                } else {
                    hands.push(priority, path);
                }
            }
        }
    }

    /** Whether a new path is worth opening. One that ends in a goal goes to the target instead. */
    private boolean needsExpanding(int path, double g, float h, double bound) {
        if (h == CostEvaluator.DEAD_END || g + pruningWeight * h >= bound) {
            return false;
        }
        if (h == 0) {
            states.read(states.state(path), state, 0);
            if (tools.transitions.isGoal(state)) {
                if (g < tools.target.bound()) {
                    tools.target.offer(Retracing.operatorsOf(path, states, tools.transitions, state.length), g);
                }
                return false;
            }
        }
        return true;
    }

    private int priority(double g, float h) {
        return Priority.of(g + weight * h, weight * h);
    }

    /** It pauses between two expansions, with empty hands. */
    @Override
    public boolean tryPause() {
        if (parentCount > 0) {
            return false;
        }
        hands.putDown();
        return true;
    }
}
