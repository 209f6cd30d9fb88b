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
import java.util.function.Consumer;

/**
 * The improvement phase: all workers look for ever cheaper solutions, each with several methods, until it is stopped or the
 * best solution is proved optimal. After such a proof its outcome is "exhausted": no cheaper solution exists.
 */
public final class Improvement implements ParallelSearch {
    /**
     * How to run the phase.
     *
     * @param memoryBudget the bytes that it may add to the process, on the heap and off it
     * @param endsWhenFull whether it ends, as out of memory, once a search of the whole problem has filled its part of the
     *     budget and the solution has stopped improving
     */
    public record Options(int threads, long memoryBudget, long seed, Environment environment, boolean endsWhenFull) {}

    /** What to improve, and with which methods. */
    public interface Subject extends AutoCloseable {
        IntList solution();

        /** Never negative. Any thread may call this. */
        long cost(IntList solution);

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
    private final Consumer<IntList> receiver;

    /** The solutions that the workers have chosen for the receiver, in order. */
    private final Queue<IntList> published = new ConcurrentLinkedQueue<>();

    /** Whether a search of the whole problem has filled its memory. */
    volatile boolean isFull;

    private Improvement(
            Subject subject,
            Options options,
            Consumer<IntList> receiver,
            Ending ending,
            StatisticsCollector collector) {
        this.subject = subject;
        this.options = options;
        this.receiver = receiver;
        this.ending = ending;
        this.collector = collector;
        best = new BestPath(subject);
    }

    /** Prepares the phase. The receiver gets solutions on the thread that runs it. On one worker, they are always the same ones. */
    public static SearchRun newRun(Subject subject, Options options, Consumer<IntList> receiver, WorkerThreads setup) {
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
            receiver.accept(solution);
        }
    }

    /** The best solution comes last, unless a limit has stopped a repeatable run: a longer run might not have published it. */
    @Override
    public void close() {
        oversee();
        if (!options.environment().isRepeatable() || ending.reason().outcome() == SearchOutcome.EXHAUSTED) {
            receiver.accept(best.get().steps());
        }
    }
}
