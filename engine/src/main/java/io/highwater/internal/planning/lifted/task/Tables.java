package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.grounding.reachability.Database;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.util.Interrupts;

/**
 * The relations that one thread reads, by predicate, as a database for joins. An atom is false unless its relation has it. It counts
 * the joins' steps, and ends a join that takes the count past a limit.
 */
public final class Tables implements Database {
    /** Says that the joins have taken more steps, or found more, than they were allowed. */
    public static final class StepLimitException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public StepLimitException() {
            super(null, null, false, false);
        }
    }

    /** The work of a step. */
    public static final int STEP_NANOS = 20;

    private final Relation[] relations;
    private long steps;
    private long limit = Long.MAX_VALUE;

    public Tables(Relation[] relations) {
        this.relations = relations;
    }

    public Relation relation(int predicate) {
        return relations[predicate];
    }

    @Override
    public Relation relation(Literal atom) {
        return relations[atom.predicate().id()];
    }

    @Override
    public boolean canRefute(Literal negated) {
        return true;
    }

    @Override
    public boolean refutes(Literal negated, int[] binding) {
        return relation(negated).find(negated.terms(), binding) >= 0;
    }

    @Override
    public void countSteps() {
        count(Workload.REVIEW_PERIOD);
        check();
    }

    public void count(long more) {
        steps += more;
    }

    /** Throws if the limit is passed, or the run is cancelled. */
    public void check() {
        Interrupts.poll();
        if (steps > limit) {
            throw new StepLimitException();
        }
    }

    /** Allows so many steps from now on. */
    public void allow(long more) {
        limit = steps + more;
    }

    /** Returns the work since the last call, in nominal nanoseconds, and lifts the limit. */
    public long takeWork() {
        long taken = steps * STEP_NANOS;
        steps = 0;
        limit = Long.MAX_VALUE;
        return taken;
    }
}
