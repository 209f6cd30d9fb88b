package io.highwater.internal.search.bounded;

import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.ParallelSearch;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * The improvement phase: all workers look for ever cheaper solutions, each with several methods, until it is stopped or the
 * best solution is proved optimal, or within a factor of that. After such a proof its outcome is "exhausted". It can also start
 * without a solution.
 */
public final class Improvement implements ParallelSearch {
    /** The factor of a phase that ends with its first solution. */
    public static final double ANY = Double.POSITIVE_INFINITY;

    /**
     * How to run the phase.
     *
     * @param memoryBudget the bytes that it may add to the process, on the heap and off it
     * @param endsWhenFull whether it ends, as out of memory, once a method has had less memory than it wanted and the
     *     solution has stopped improving
     * @param factor it ends once the best solution is proved to cost at most so many times the optimum
     * @param publishesAll whether the receiver gets every cheaper solution, and not just one of each burst
     */
    public record Options(
            int threads,
            long memoryBudget,
            long seed,
            Environment environment,
            boolean endsWhenFull,
            double factor,
            boolean publishesAll) {

        /** The options of a phase that goes on to the optimum. */
        public Options(int threads, long memoryBudget, long seed, Environment environment, boolean endsWhenFull) {
            this(threads, memoryBudget, seed, environment, endsWhenFull, 1, /* publishesAll= */ false);
        }
    }

    /** Takes the phase's results, on the thread that runs it. */
    public interface Receiver {
        void onSolution(IntList solution);

        /** Hears of a higher cost that no solution is below. */
        default void onLowerBound(double cost) {}

        /** Hears that no solution is cheaper than the best, or that there is none at all. */
        default void onOptimal() {}
    }

    /** What to improve, and with which methods. */
    public interface Subject extends AutoCloseable {
        /** Null if none is known yet. */
        @Nullable
        IntList solution();

        /** Never negative. Any thread may call this. */
        long cost(IntList solution);

        /** The real cost that a value of {@link #cost} stands for. */
        default double realCost(long cost) {
            return (double) cost;
        }

        /** Makes one worker's methods. A method whose memory has run out is closed, and may get further turns. */
        List<Job> methods(ImprovementContext context);

        /** Stops the threads that it has started. */
        @Override
        default void close() {}
    }

    final Subject subject;
    final Options options;
    final BestPath best;
    final Ending ending;

    private final StatisticsCollector collector;
    private final Receiver receiver;

    /** The solutions that the workers have chosen for the receiver, in order. */
    private final Queue<IntList> published = new ConcurrentLinkedQueue<>();

    /** The run's shortages of memory before this phase. */
    private final long earlierShortages;

    volatile boolean isOptimal;

    /** The highest lower bound that a method has shown, and that the receiver has had. */
    final DoubleAccumulator lowerBound = new DoubleAccumulator(Math::max, 0);

    private double toldLowerBound;

    private Improvement(
            Subject subject, Options options, Receiver receiver, Ending ending, StatisticsCollector collector) {
        this.subject = subject;
        this.options = options;
        this.receiver = receiver;
        this.ending = ending;
        this.collector = collector;
        best = new BestPath(subject);
        earlierShortages = options.environment().shortages();
    }

    /** Whether one of the methods has had less memory than it wanted. */
    boolean hasBeenShort() {
        return options.environment().shortages() > earlierShortages;
    }

    /** Prepares the phase. The receiver gets solutions on the thread that runs it. On one worker, they are always the same ones. */
    public static SearchRun newRun(Subject subject, Options options, Receiver receiver, WorkerThreads setup) {
        return new SearchRun(
                options.threads(),
                (ending, collector) -> new Improvement(subject, options, receiver, ending, collector),
                setup);
    }

    @Override
    public Core.Stepper newWorker(int index) {
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(options.seed()) + index);
        return new ImprovementWorker(new ImprovementContext(this, index, collector.of(index), random));
    }

    void publish(IntList solution) {
        published.add(solution);
    }

    @Override
    public void oversee() {
        for (IntList solution = published.poll(); solution != null; solution = published.poll()) {
            // A run that is being stopped has time for the last one only.
            if (published.isEmpty() || !Thread.currentThread().isInterrupted()) {
                receiver.onSolution(solution);
            }
        }
        double latest = lowerBound.get();
        if (latest > toldLowerBound) {
            toldLowerBound = latest;
            receiver.onLowerBound(latest);
        }
    }

    /** The best solution comes last, unless a limit has stopped a repeatable run: a longer run might not have published it. */
    @Override
    public void close() {
        oversee();
        IntList last = best.get().steps();
        boolean isProved = ending.reason().outcome() == SearchOutcome.EXHAUSTED;
        if (last != null
                && (isProved || options.publishesAll() || !options.environment().isRepeatable())) {
            receiver.onSolution(last);
        }
        if (isOptimal) {
            receiver.onOptimal();
        }
    }
}
