package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.List;

/** The highest of some partitions' sums, which is a lower bound for each reachable state. Immutable. */
public final class Databases {
    public static final Databases NONE = new Databases(List.of());

    /** The work of finding an abstract state, and more for each of its variables; and of reading a table. */
    private static final int PATTERN_WORK = 3;

    private static final int TABLE_WORK = 2;

    final List<CostPartition> partitions;
    private final Pattern[] patterns;

    /** For each partition, its tables and the places of their patterns. */
    private final int[][][] tables;

    private final int[][] places;
    private final long work;
    private final long entries;

    Databases(List<CostPartition> partitions) {
        this.partitions = partitions;
        tables = new int[partitions.size()][][];
        places = new int[partitions.size()][];
        Object2IntLinkedOpenHashMap<Pattern> found = new Object2IntLinkedOpenHashMap<>();
        long steps = 0;
        long size = 0;
        for (int p = 0; p < tables.length; p++) {
            tables[p] = partitions.get(p).tables().toArray(new int[0][]);
            places[p] = new int[tables[p].length];
            for (int i = 0; i < tables[p].length; i++) {
                Pattern pattern = partitions.get(p).patterns().get(i);
                if (!found.containsKey(pattern)) {
                    found.put(pattern, found.size());
                    steps += PATTERN_WORK + pattern.variables.length;
                    size += pattern.stateOfRank.length;
                }
                places[p][i] = found.getInt(pattern);
                steps += TABLE_WORK;
                size += tables[p][i].length;
            }
        }
        patterns = found.keySet().toArray(new Pattern[0]);
        work = steps;
        entries = size;
    }

    /** The work of one evaluation. */
    public long work() {
        return work;
    }

    /** The ints in all tables. */
    long entries() {
        return entries;
    }

    /** Makes the scratch space for one thread's evaluations. */
    public int[] newScratch() {
        return new int[patterns.length];
    }

    /** The bounds for some states. */
    public int[] evaluate(List<int[]> states) {
        int[] scratch = newScratch();
        return states.stream().mapToInt(facts -> evaluate(facts, scratch)).toArray();
    }

    /** The bound for a state, given as one fact for each variable, or {@link Evaluator#DEAD_END}. */
    public int evaluate(int[] facts, int[] scratch) {
        for (int i = 0; i < patterns.length; i++) {
            scratch[i] = patterns[i].stateOf(facts);
        }
        long best = 0;
        for (int p = 0; p < tables.length; p++) {
            int[][] own = tables[p];
            int[] place = places[p];
            long sum = 0;
            for (int i = 0; i < own.length; i++) {
                int distance = own[i][scratch[place[i]]];
                if (distance == Projection.INFINITE) {
                    return Evaluator.DEAD_END;
                }
                sum += distance;
            }
            best = Math.max(best, sum);
        }
        return (int) Math.min(best, Evaluator.MAX_H);
    }
}
