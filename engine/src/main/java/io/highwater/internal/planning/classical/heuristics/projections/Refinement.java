package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.classical.pruning.mutexes.MutexPairs;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Improves {@link Databases} in rounds, for samples of the states that a search meets. A round grows the pool, makes a
 * partition for one sample, and keeps those partitions that pay for their look-ups. One thread at a time uses it.
 */
public final class Refinement {
    /** The most ints in all tables. */
    private static final long MOST_ENTRIES = 1 << 23;

    private final WorkClock clock = new WorkClock();
    private final SplittableRandom random = new SplittableRandom(0);
    private final ProjectionPool pool;
    private final Payoff payoff;
    private Databases databases = Databases.NONE;
    private long partitionWork = WorkClock.MILLISECOND;

    public Refinement(SasTask task, MutexPairs mutexes, Payoff payoff) {
        this.payoff = payoff;
        pool = new ProjectionPool(task, mutexes, clock);
    }

    /** The work of all rounds. */
    public long work() {
        return clock.now();
    }

    /** Runs a round on reachable states, each given as one fact for each variable. */
    public Databases refine(List<int[]> samples) {
        int[] target = samples.get(random.nextInt(samples.size()));
        pool.grow(target, partitionWork);
        long start = clock.now();
        List<CostPartition> partitions = new ArrayList<>(databases.partitions);
        partitions.add(pool.partition(target, samples));
        dropUnprofitable(partitions, samples);
        partitionWork = clock.now() - start;
        Databases refined = new Databases(partitions);
        databases = refined.entries() <= MOST_ENTRIES ? refined : databases;
        return databases;
    }

    /** Tries to do without each partition in turn, oldest first. */
    private void dropUnprofitable(List<CostPartition> partitions, List<int[]> samples) {
        List<int[]> values = new ArrayList<>();
        for (CostPartition partition : partitions) {
            Databases alone = new Databases(List.of(partition));
            values.add(alone.evaluate(samples));
            clock.charge(alone.work() * samples.size());
        }
        for (int p = 0; p < partitions.size(); ) {
            long work = new Databases(partitions).work();
            CostPartition partition = partitions.remove(p);
            int[] own = values.remove(p);
            int[] others = new int[samples.size()];
            values.forEach(value -> Arrays.setAll(others, i -> Math.max(others[i], value[i])));
            if (payoff.pays(own, work, others, new Databases(partitions).work())) {
                partitions.add(p, partition);
                values.add(p++, own);
            }
            clock.charge(10 * work + (long) samples.size() * (10 + values.size()));
        }
    }
}
