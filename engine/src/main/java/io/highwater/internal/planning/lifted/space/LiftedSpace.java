package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One worker's transitions. A successor that does not fit into a state is replaced by its parent, and ends the search, to
 * start again with longer states.
 */
public final class LiftedSpace implements OperatorSpace {
    private static final int CACHED_OPERATORS = 1 << 13;

    // Nominal nanoseconds.
    private static final int INSTANTIATION_WORK = 1500;
    private static final int NUMBERING_WORK = 120;
    private static final int LOOKUP_WORK = 15;

    private final Universe universe;
    private final Breadth breadth;
    private final Omissions omissions;
    private final WorkClock clock;
    /** A direct-mapped cache of instantiated operators, by number. */
    private final @Nullable Operator[] cache = new Operator[CACHED_OPERATORS];

    private final OperatorReader reader;
    private final IntArrayList applicable = new IntArrayList();
    private final long[] successor;
    private @Nullable Generator generator;

    public LiftedSpace(Universe universe, Breadth breadth, Omissions omissions, WorkClock clock) {
        this.universe = universe;
        this.breadth = breadth;
        this.omissions = omissions;
        this.clock = clock;
        reader = new OperatorReader(universe);
        successor = new long[breadth.stateWords()];
    }

    public Operator operator(int number) {
        Operator operator = cache[number & (CACHED_OPERATORS - 1)];
        if (operator == null || operator.number() != number) {
            operator = reader.instantiate(number);
            cache[number & (CACHED_OPERATORS - 1)] = operator;
            clock.charge(INSTANTIATION_WORK);
        }
        return operator;
    }

    public boolean holds(long[] state, int atom) {
        clock.charge(LOOKUP_WORK);
        return universe.holds(state, atom);
    }

    /** How many of the atoms have this value. */
    public int count(long[] state, int[] atoms, boolean value) {
        int count = 0;
        for (int atom : atoms) {
            count += holds(state, atom) == value ? 1 : 0;
        }
        return count;
    }

    public boolean allAre(long[] state, int[] atoms, boolean value) {
        for (int atom : atoms) {
            if (holds(state, atom) != value) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isGoal(long[] state) {
        return allAre(state, universe.wanted(), true)
                && allAre(state, universe.unwanted(), false)
                && universe.task().staticGoalsHold();
    }

    @Override
    public boolean isApplicable(long[] state, int number) {
        Operator operator = operator(number);
        return operator.possible() && allAre(state, operator.needs(), true) && allAre(state, operator.forbids(), false);
    }

    @Override
    public void applicable(long[] state, IntArrayList operators) {
        generate(state, Integer.MAX_VALUE, operators);
        operators.unstableSort(null);
    }

    @Override
    public int countApplicable(long[] state, IntArrayList operators) {
        return generate(state, 1, operators);
    }

    private int generate(long[] state, int wanted, IntArrayList operators) {
        if (generator == null) {
            generator = new Generator(universe, breadth, omissions);
        }
        operators.clear();
        int count = generator.generate(state, wanted, operators);
        clock.charge(generator.takeWork() + (long) NUMBERING_WORK * operators.size());
        return count;
    }

    @Override
    public void generate(long[] state, Successors successors) {
        applicable(state, applicable);
        for (int i = 0; i < applicable.size(); i++) {
            apply(state, applicable.getInt(i), successors);
        }
    }

    @Override
    public void apply(long[] state, int operator, Successors successors) {
        System.arraycopy(state, 0, successor, 0, state.length);
        long[] result = tryApply(successor, operator) ? successor : state;
        successors.begin(result);
        successors.end(operator, Changes.hash(result));
    }

    /** Turns a state into its successor. Returns false if that does not fit, and the state is then of no use. */
    public boolean tryApply(long[] state, int number) {
        Operator operator = operator(number);
        clock.charge((long) (operator.adds().length + operator.deletes().length) * (LOOKUP_WORK + state.length));
        int initial = universe.initialCount();
        for (int atom : operator.deletes()) {
            if (atom >= initial) {
                Changes.remove(state, atom);
            }
        }
        for (int atom : operator.adds()) {
            if (atom < initial) {
                Changes.remove(state, atom);
            }
        }
        boolean fits = true;
        for (int atom : operator.deletes()) {
            fits &= atom >= initial || Changes.add(state, atom);
        }
        for (int atom : operator.adds()) {
            fits &= atom < initial || Changes.add(state, atom);
        }
        if (!fits) {
            omissions.noteLongState();
            clock.allow(0);
        }
        return fits;
    }

    @Override
    public long hash(long[] state) {
        return Changes.hash(state);
    }

    /** Rounded up. */
    @Override
    public long cost(long[] state, int operator) {
        return cost(operator);
    }

    /** An operator's cost, rounded up. */
    public int cost(int operator) {
        return (int) Math.min(Integer.MAX_VALUE, reader.cost(operator));
    }
}
