package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the answers to a query: an indexed nested-loop join without recursion. It is planned anew whenever its
 * relations have doubled. Rows that are added while it runs are not seen.
 */
public final class Join {
    /** A test of partial answers that depends on the order in which the variables are bound. */
    public interface Guard {
        /**
         * Tests a partial answer. {@code slots} has the variables in the order in which they are bound, and the last
         * step bound those from {@code from} up to {@code to}.
         */
        boolean admits(int[] slots, int from, int to, int[] binding);
    }

    private final Query query;
    private final Database database;
    private final int firstPattern;
    private final int[] low;
    private final int[] high;
    private JoinStep[] steps = new JoinStep[0];
    private long replanAt;
    private int[] binding = new int[0];
    private int level;
    private int work;

    // Set by fixPlan: the slots in the order of their binding, how many come before each step, and each pattern's step.
    private int[] order = {};
    private int[] boundBefore = {};
    private JoinStep.Match[] matches = {};
    private @Nullable Guard guard;

    public Join(Query query) {
        this(query, -1);
    }

    /** A join that starts with the given pattern, for {@link #startAtNewRows}. */
    public Join(Query query, int firstPattern) {
        this.query = query;
        database = query.database();
        this.firstPattern = firstPattern;
        low = new int[query.patterns.size()];
        high = new int[query.patterns.size()];
    }

    Query query() {
        return query;
    }

    /** Plans for the rows that the relations have now, and keeps that plan until this is called again. */
    public void fixPlan() {
        steps = JoinPlanner.plan(query, firstPattern);
        replanAt = Long.MAX_VALUE;
        matches = new JoinStep.Match[high.length];
        boundBefore = new int[steps.length + 1];
        IntArrayList slots = new IntArrayList();
        for (int s = 0; s < steps.length; s++) {
            slots.addElements(slots.size(), steps[s].slots());
            boundBefore[s + 1] = slots.size();
            if (steps[s] instanceof JoinStep.Match match) {
                matches[match.pattern] = match;
            }
        }
        order = slots.toIntArray();
    }

    /** Leaves out the answers that the guard refuses. The plan must be fixed. */
    public void setGuard(Guard guard) {
        this.guard = guard;
    }

    /** The row that the last answer has for the query's positive atom with this index. The plan must be fixed. */
    public int matchedRow(int atom) {
        return matches[atom].matched;
    }

    /**
     * Backjumps past the next answers that agree with the last one on these slots. Others that agree may still come
     * later. The plan must be fixed.
     */
    public void skipAlike(BitSet slots) {
        int needed = order.length;
        while (needed > 0 && !slots.get(order[needed - 1])) {
            needed--;
        }
        while (level > 0 && boundBefore[level] >= needed) {
            level--;
        }
    }

    /** Returns the steps not yet counted by {@link Database#countSteps}, and resets their count. */
    public int takeSteps() {
        int taken = work;
        work = 0;
        return taken;
    }

    /** Starts on all rows. The answers appear in the binding, which must hold all other variables. */
    public void start(int[] binding) {
        for (int p = 0; p < high.length; p++) {
            high[p] = query.patterns.get(p).relation().size();
        }
        open(binding);
    }

    /** Starts on all rows below the given sizes. */
    public void start(int[] binding, int[] sizes) {
        System.arraycopy(sizes, 0, high, 0, high.length);
        open(binding);
    }

    /**
     * Starts one term of a semi-naive evaluation: the answers whose first new row is in the first pattern. A pattern's
     * new rows are those from {@code seen} up to {@code sizes}.
     */
    void startAtNewRows(int[] binding, int[] seen, int[] sizes) {
        for (int p = 0; p < high.length; p++) {
            high[p] = p < firstPattern ? seen[p] : sizes[p];
        }
        low[firstPattern] = seen[firstPattern];
        open(binding);
    }

    private void open(int[] binding) {
        long rows = 0;
        for (int limit : high) {
            if (limit == 0) {
                level = -1;
                return;
            }
            rows += limit;
        }
        if (rows >= replanAt) {
            steps = JoinPlanner.plan(query, firstPattern);
            replanAt = 2 * rows + 32;
        }
        this.binding = binding;
        level = 0;
        steps[0].open(binding, low, high);
    }

    public boolean next() {
        while (level >= 0) {
            if (++work == Workload.REVIEW_PERIOD) {
                work = 0;
                database.countSteps();
                Interrupts.poll();
            }
            JoinStep step = steps[level];
            if (!step.advance(binding)) {
                level--;
            } else if (passes(step.filters)
                    && (guard == null || guard.admits(order, boundBefore[level], boundBefore[level + 1], binding))) {
                if (level == steps.length - 1) {
                    database.countAnswer();
                    return true;
                }
                steps[++level].open(binding, low, high);
            }
        }
        return false;
    }

    private boolean passes(Condition[] filters) {
        for (Condition filter : filters) {
            if (filter instanceof Literal negated
                    ? database.refutes(negated, binding)
                    : !((Check) filter).holds(binding)) {
                return false;
            }
        }
        return true;
    }
}
