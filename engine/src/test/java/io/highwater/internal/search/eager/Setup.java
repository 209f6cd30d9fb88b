package io.highwater.internal.search.eager;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * One way to run the engine.
 *
 * @param tickNanos how far its clock moves at each reading, which is what any work seems to take
 */
record Setup(Eager algorithm, int threads, boolean sge, boolean lookAhead, int lanes, long tickNanos) {
    /** Work is so cheap that one worker leads. */
    static final long CHEAP = 500;

    /** Work is so dear that every worker selects. */
    static final long DEAR = 10_000_000;

    /** In between, the lead changes hands. */
    private static final long[] TICKS = {CHEAP, 10_000, 60_000, DEAR};

    Setup(Eager algorithm, int threads, boolean sge, boolean lookAhead, int lanes) {
        this(algorithm, threads, sge, lookAhead, lanes, DEAR);
    }

    static Setup random(Random random) {
        List<Eager> algorithms = List.of(Eager.values());
        return random(algorithms.get(random.nextInt(algorithms.size())), random);
    }

    static Setup random(Eager algorithm, Random random) {
        return new Setup(
                algorithm,
                1 + random.nextInt(4),
                random.nextBoolean(),
                random.nextBoolean(),
                1 << random.nextInt(4),
                TICKS[random.nextInt(TICKS.length)]);
    }

    EagerOptions options(long memoryBudget) {
        return new EagerOptions(algorithm.rule(), threads, sge, lookAhead, memoryBudget);
    }

    EagerCore newCore(Problem problem, long memoryBudget) {
        AtomicLong now = new AtomicLong();
        return new EagerCore(
                problem,
                options(memoryBudget),
                threads,
                () -> now.addAndGet(tickNanos),
                new Ending(),
                new StatisticsCollector(threads));
    }

    /** Makes the workers of a core, and opens the initial state. */
    List<EagerWorker> seededWorkers(EagerCore core) {
        List<EagerWorker> workers = IntStream.range(0, threads)
                .mapToObj(index -> new EagerWorker(core, index))
                .toList();
        workers.get(0).seed();
        return workers;
    }
}
