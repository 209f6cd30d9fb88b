package io.highwater.internal.planning.classical.heuristics.additive;

import static io.highwater.internal.planning.classical.heuristics.additive.Exploration.UNREACHED;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.SATURATED;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import java.util.Arrays;

/**
 * Computes h_add and the supporters for one state on the achievers themselves, without factoring. Each achiever <em>watches</em>
 * one precondition, and is looked at only when that is settled. If another has no cost yet, the watch moves there and stays for
 * the next state, as in a SAT solver. So watches gather on what is reached last or never. Once a {@linkplain AchieverTables hub}
 * has its cost, its achievers are not looked at any more, nor is anything explored that leads only to such hubs.
 *
 * <p>It pays where factoring saves little and most achievers come too late to matter: in PushWorld, ricochet-robots and optical-telegraphs.
 *
 * <p>It needs every cycle of achievers to cost something. One thread uses an instance.
 */
final class AchieverExploration {
    private static final int NONE = -1;

    // In its copy of the records, two fields that it has no use for hold the effect, and the next in a list of
    // watchers.
    private static final int EFFECT = RelaxedTask.OPERATOR;
    private static final int NEXT = RelaxedTask.CYCLIC;

    // The work to settle an atom, and to look at an achiever beside its preconditions, in the units of {@link
    // Explorer#work}.

    private static final int ATOM_WORK = 24;
    private static final int ACHIEVER_WORK = 8;

    /** Each atom's cost in the last state. Those that no goal's cheapest achievers need may be too high. */
    final int[] costs;

    /** For each atom with a final cost that the state lacks, the first of its cheapest achievers. */
    final int[] supporters;

    private final AchieverTables tables;
    private final RelaxedTask task;
    private final int[] records;

    private final RadixQueue queue = new RadixQueue();

    /** The first record of each list of watchers. */
    private final int[] firstWatcher;

    /** For each bit, its hubs that are not settled. */
    private final int[] hubsLeft = new int[Long.SIZE];

    /** The bits that have such hubs, and those that had at the start of this level. Bit 0 is always set. */
    private long unsettled;

    private long wanted;
    private boolean saturates;
    private long work;

    AchieverExploration(AchieverTables tables) {
        this.tables = tables;
        task = tables.task;
        records = task.achievers().items().clone();
        costs = new int[task.atomCount()];
        supporters = new int[costs.length];

        firstWatcher = new int[tables.firstList[costs.length]];
        Arrays.fill(firstWatcher, NONE);
        for (int atom = 0; atom < costs.length; atom++) {
            for (int at = task.achievers().start(atom); at < task.achievers().end(atom); at = tables.next(at)) {
                records[at + EFFECT] = atom;
                if (records[at + ARITY] > 0) {
                    watch(at, records[at + PRECONDITIONS], tables.bitOf[atom]);
                }
            }
        }
    }

    /** Returns false if a cost has saturated. The supporters then depend on an order that it does not keep. */
    boolean explore(int[] facts) {
        reset(facts);
        int missingGoals = task.goal().length;
        int level = 0;
        for (int atom = queue.pop(); atom != RadixQueue.EMPTY; atom = queue.pop()) {
            if (queue.cost() > level) {
                if (missingGoals == 0) {
                    break;
                }
                level = queue.cost();
                // Only now, since an achiever that costs nothing can tie until its effect's level ends.
                wanted = unsettled;
            }
            if (costs[atom] == level) {
                missingGoals -= tables.isGoal[atom] ? 1 : 0;
                settle(atom, level);
            }
        }
        return missingGoals == 0 || !saturates;
    }

    private void settle(int atom, int level) {
        work += ATOM_WORK;
        int bit = tables.bitOf[atom];
        if (bit > 0 && --hubsLeft[bit] == 0) {
            unsettled ^= 1L << bit;
        }
        if ((tables.leadsTo[atom] & wanted) != 0) {
            for (long bits = tables.listBits[atom] & wanted; bits != 0; bits &= bits - 1) {
                tellWatchers(atom, Long.numberOfTrailingZeros(bits), level);
            }
        }
    }

    /** Its work so far, in the units of {@link Explorer#work}. */
    long work() {
        return work;
    }

    private void reset(int[] facts) {
        work += costs.length / 16 + facts.length;
        Arrays.fill(costs, UNREACHED);
        System.arraycopy(tables.hubCounts, 0, hubsLeft, 0, hubsLeft.length);
        queue.clear();
        saturates = false;
        unsettled = -1;
        wanted = -1;
        for (int fact : facts) {
            int atom = task.atomOf(fact);
            if (atom != RelaxedTask.IRRELEVANT) {
                costs[atom] = 0;
                queue.push(atom, 0);
            }
        }
        for (int record : tables.free) {
            offer(record, records[record + COST]);
        }
    }

    private void tellWatchers(int atom, int bit, int level) {
        int list = tables.list(atom, bit);

        int previous = NONE;
        for (int record = firstWatcher[list], following; record != NONE; record = following) {
            following = records[record + NEXT];
            // A hub's achievers are many, so their watches had better move even where they come too late.
            boolean isLate = bit == 0 && costs[records[record + EFFECT]] < level + records[record + COST];
            work += ACHIEVER_WORK;
            int missing = isLate ? NONE : tryAchiever(record, level);
            if (missing == NONE) {
                previous = record;
                continue;
            }
            if (previous == NONE) {
                firstWatcher[list] = following;
            } else {
                records[previous + NEXT] = following;
            }
            watch(record, missing, bit);
        }
    }

    /** Offers an achiever's effect, or else returns its dearest precondition, which is not settled. */
    private int tryAchiever(int record, int level) {
        int[] code = records;
        int[] known = costs;
        long sum = code[record + COST];

        int arity = code[record + ARITY];
        work += 2L * arity;
        int highest = 0;
        for (int i = record + PRECONDITIONS, end = i + arity; i < end; i++) {
            int cost = known[code[i]];
            sum += cost;
            highest = Math.max(highest, cost);
        }
        if (highest <= level) {
            offer(record, sum);
            return NONE;
        }
        int i = record + PRECONDITIONS;
        while (known[code[i]] != highest) {
            i++;
        }
        return code[i];
    }

    private void offer(int record, long cost) {
        int atom = records[record + EFFECT];
        if (cost > costs[atom] && costs[atom] != UNREACHED) {
            return;
        }
        if (cost >= SATURATED) {
            saturates = true;
        } else if (cost < costs[atom]) {
            costs[atom] = (int) cost;
            supporters[atom] = record;
            queue.push(atom, (int) cost);
        } else {
            supporters[atom] = Math.min(supporters[atom], record);
        }
    }

    private void watch(int record, int atom, int bit) {
        int list = tables.list(atom, bit);
        records[record + NEXT] = firstWatcher[list];
        firstWatcher[list] = record;
    }
}
