package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.temporal.translation.Pools;
import java.util.List;

/**
 * Shares out the {@link Pools}. The steps that use one start in the order of the sequence. Each waits for the loans that end first,
 * until there is room for it, and overlaps the others.
 */
final class Lending {
    private static final int NONE = Constraints.NONE;

    // A pool's cells: the node that has last used it, and the list of loans that are out.
    private static final int LAST_USER = 0;
    private static final int LOANS = 1;
    private static final int POOL_CELLS = 2;

    // A loan's cells.
    private static final int NODE = 0;
    private static final int AMOUNT = 1;
    private static final int NEXT = 2;

    final Journal pools = new Journal();
    private final Constraints constraints;
    private final Journal cells;

    Lending(Constraints constraints) {
        this.constraints = constraints;
        cells = constraints.cells;
    }

    /** Places a new node, after all else that it has to wait for. Returns false if it has no time. */
    boolean lend(List<Step.Loan> loans, int node) {
        // To wait for one pool can bring the start too near to the end of another's loan.
        for (long before = -1; before != constraints.time(node); ) {
            before = constraints.time(node);
            for (Step.Loan loan : loans) {
                if (!awaitRoom(loan, node)) {
                    return false;
                }
            }
        }
        for (Step.Loan loan : loans) {
            int pool = POOL_CELLS * loan.resource();
            for (int out = pools.getInt(pool + LOANS); out != NONE; out = cells.getInt(out + NEXT)) {
                int other = cells.getInt(out + NODE);
                if (!constraints.require(node, other, Ticks.SEPARATION - constraints.duration(other))) {
                    return false;
                }
            }
            int entry = constraints.allocate(NEXT + 1);
            cells.set(entry + NODE, node);
            cells.set(entry + AMOUNT, loan.amount());
            cells.set(entry + NEXT, pools.get(pool + LOANS));
            pools.set(pool + LOANS, entry);
            pools.set(pool + LAST_USER, node);
        }
        return true;
    }

    private boolean awaitRoom(Step.Loan loan, int node) {
        int pool = POOL_CELLS * loan.resource();
        int last = pools.getInt(pool + LAST_USER);
        if (last != NONE && !constraints.require(last, node, Ticks.SEPARATION)) {
            return false;
        }
        while (true) {
            double load = 0;
            int first = NONE;
            for (int out = pools.getInt(pool + LOANS); out != NONE; out = cells.getInt(out + NEXT)) {
                load += (double) cells.get(out + AMOUNT);
                first = first == NONE || end(out) < end(first) ? out : first;
                constraints.work++;
            }
            if (first == NONE
                    || (load <= (double) loan.room() && end(first) >= constraints.time(node) + Ticks.SEPARATION)) {
                return true;
            }
            int other = cells.getInt(first + NODE);
            if (!constraints.require(other, node, constraints.duration(other) + Ticks.SEPARATION)) {
                return false;
            }
            unlink(pool, first);
        }
    }

    private long end(int loan) {
        int node = cells.getInt(loan + NODE);
        return constraints.time(node) + constraints.duration(node);
    }

    private void unlink(int pool, int loan) {
        int before = pools.getInt(pool + LOANS);
        if (before == loan) {
            pools.set(pool + LOANS, cells.get(loan + NEXT));
            return;
        }
        while (cells.get(before + NEXT) != loan) {
            before = cells.getInt(before + NEXT);
        }
        cells.set(before + NEXT, cells.get(loan + NEXT));
    }
}
