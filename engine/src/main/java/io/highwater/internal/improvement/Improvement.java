package io.highwater.internal.improvement;

import io.highwater.internal.improvement.search.Guidance;
import io.highwater.internal.improvement.search.Weights;
import io.highwater.internal.search.Core;
import io.highwater.internal.search.Ending;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.ParallelSearch;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.WorkerThreads;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The improvement phase: all workers look for ever cheaper plans, each with several {@link Method}s, until it is
 * stopped or the best plan is proved optimal. After such a proof its outcome is "unsolvable", meaning that no cheaper
 * plan exists.
 */
public final class Improvement implements ParallelSearch {
    /**
     * How to run the phase.
     *
     * @param memoryBudget the bytes that it may add to the process, on the heap and off it
     */
    public record Options(int threads, long memoryBudget, long seed) {}

    /** Who gets the cheaper plans, on the thread that runs the phase. */
    public interface Receiver {
        /** Takes a plan within moments of its discovery. */
        void keep(IntList plan);

        /** Passes on the last plan kept, which may take a while. */
        default void deliver() {}
    }

    /** The least time between two deliveries. Plans come in bursts, and each delivery validates and writes one. */
    private static final long DELIVERY_NANOS = 50_000_000;

    /** The steps in the windows of each size. */
    private static final int[] WINDOW_STEPS = {8, 16, 32, 64, 128};

    final Guidance weighted;
    final Guidance flat;
    final BestPlan best;

    /** The bytes of heap that one method of one worker may fill. */
    final long room;

    private final Options options;
    private final Ending ending;
    private final StatisticsCollector collector;
    private final Receiver receiver;
    private final ConcurrentLinkedQueue<Method> allMethods = new ConcurrentLinkedQueue<>();
    private long keptCost;
    private long deliveredCost;
    private long nextDelivery = System.nanoTime();

    /**
     * What to improve.
     *
     * @param flat the same task with {@link Weights#flat} weights
     */
    public record Subject(Guidance weighted, Guidance flat, IntList plan) {}

    private Improvement(
            Subject subject, Options options, Receiver receiver, Ending ending, StatisticsCollector collector) {
        this.options = options;
        this.receiver = receiver;
        this.ending = ending;
        this.collector = collector;
        weighted = subject.weighted();
        flat = subject.flat();
        best = new BestPlan(weighted.task().task().operators(), subject.plan());
        keptCost = best.get().cost();
        deliveredCost = keptCost;
        long heap = Math.min(options.memoryBudget() / 2, Runtime.getRuntime().maxMemory() / 4);
        room = Math.min(256 << 20, heap / 3 / options.threads());
    }

    /** Prepares the phase. The caller delivers the last plan that the receiver has kept. */
    public static SearchRun newRun(Subject subject, Options options, Receiver receiver, WorkerThreads setup) {
        return new SearchRun(
                options.threads(),
                (ending, collector) -> new Improvement(subject, options, receiver, ending, collector),
                setup);
    }

    @Override
    public Core.Stepper newWorker(int index) {
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(options.seed()) + index);
        return new ImprovementWorker(this, index, collector.of(index), random);
    }

    /** Makes a worker's methods. A second copy of a complete search would repeat the first, so one worker has each. */
    List<Method> methodsOf(int index, MethodContext context) {
        List<Method> methods = new ArrayList<>();
        methods.add(new Rearrangements(context));
        methods.add(new Beams(context));
        for (int steps : WINDOW_STEPS) {
            methods.add(new Windows(context, steps));
        }
        methods.add(new Neighbourhoods(context));
        if (index == 0) {
            methods.add(new WeightedRestarts(context, options.memoryBudget() / 3));
        }
        if (index == options.threads() - 1) {
            methods.add(new Proof(context, options.memoryBudget() / 6));
        }

        allMethods.addAll(methods);
        return methods;
    }

    void proveOptimal() {
        ending.end(Outcome.UNSOLVABLE);
    }

    @Override
    public void oversee() {
        keepLatest();
        if (keptCost < deliveredCost && System.nanoTime() - nextDelivery >= 0) {
            deliveredCost = keptCost;
            receiver.deliver();
            nextDelivery = System.nanoTime() + DELIVERY_NANOS;
        }
    }

    private void keepLatest() {
        BestPlan.Entry latest = best.get();
        if (latest.cost() < keptCost) {
            keptCost = latest.cost();
            receiver.keep(latest.steps());
        }
    }

    @Override
    public void close() {
        for (Method method : allMethods) {
            method.close();
        }
        keepLatest();
    }
}
