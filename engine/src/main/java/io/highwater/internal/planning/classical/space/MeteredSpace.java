package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A task's transitions, which charge a clock for each call by a model of what it takes. */
final class MeteredSpace implements OperatorSpace {
    private static final long CALL_WORK = 15;
    private static final long WORK_PER_APPLICABLE = 12;
    private static final long WORK_PER_EFFECT = 8;

    /** Few of the axioms are looked at for one state. */
    private static final long AXIOMS_PER_WORK = 2;

    private final OperatorSpace space;
    private final Operators operators;
    private final WorkClock clock;
    private final int words;

    /** The work of unpacking a new state and deriving its facts, and of going down the successor generator. */
    private final long loadWork;

    private final long lookupWork;

    MeteredSpace(PackedTask task, WorkClock clock) {
        this.clock = clock;
        space = task.newTransitions();
        operators = task.task().operators();
        words = task.layout().words();
        loadWork = loadWork(task);
        lookupWork = 3L * task.task().variables().count();
    }

    static long loadWork(PackedTask task) {
        return 2 * CALL_WORK + task.layout().words() + task.task().axioms().count() / AXIOMS_PER_WORK;
    }

    @Override
    public boolean isGoal(long[] state) {
        clock.charge(loadWork);
        return space.isGoal(state);
    }

    @Override
    public void generate(long[] state, Successors successors) {
        int before = successors.size();
        space.generate(state, successors);
        clock.charge(loadWork + lookupWork);
        for (int i = before; i < successors.size(); i++) {
            clock.charge(WORK_PER_APPLICABLE + workOf(successors.operators()[i]));
        }
    }

    @Override
    public long hash(long[] state) {
        clock.charge(CALL_WORK + words);
        return space.hash(state);
    }

    @Override
    public void applicable(long[] state, IntArrayList found) {
        space.applicable(state, found);
        clock.charge(loadWork + lookupWork + WORK_PER_APPLICABLE * found.size());
    }

    @Override
    public int countApplicable(long[] state, IntArrayList found) {
        int count = space.countApplicable(state, found);
        clock.charge(lookupWork + count);
        return count;
    }

    @Override
    public boolean isApplicable(long[] state, int operator) {
        clock.charge(CALL_WORK + words / 2);
        return space.isApplicable(state, operator);
    }

    @Override
    public void apply(long[] state, int operator, Successors successors) {
        clock.charge(workOf(operator));
        space.apply(state, operator, successors);
    }

    private long workOf(int operator) {
        return CALL_WORK
                + 2L * words
                + WORK_PER_EFFECT * (operators.firstEffect(operator + 1) - operators.firstEffect(operator));
    }

    @Override
    public long cost(long[] state, int operator) {
        return operators.cost(operator);
    }
}
