package io.highwater.internal.planning.classical.heuristics.ff.vector;

import jdk.incubator.vector.VectorShape;

/**
 * All the vectors of one kernel, in one array, and the loops over them. The Vector API has no loads and stores that are
 * generic in the lanes' type, so each {@link LaneWidth} has a subclass with the same loops. They hold no other logic, and a
 * test keeps them alike.
 *
 * <p>A vector is named by its <em>offset</em>, which counts cells from {@link #base}. The nodes' costs come first. A
 * <em>set</em> of lanes is a vector that is infinite in its members and 0 elsewhere: on Java 17, converting masks to bits
 * is not a single instruction.
 */
abstract sealed class Lanes permits NarrowLanes, WideLanes {
    /** The vectors at the start of the array, before any base, on which {@link Alignment} tries them out. */
    static final int SCRATCH = 8;

    /** The lanes in a vector. */
    final int count;

    final int infinite;
    final SweepProgram program;

    /** The achievers' records of the relaxed task. */
    final int[] records;

    int base;

    /** Whether the last {@link #nextSupporter} left lanes that still need their atom. */
    boolean lanesAreLeft;

    private int size;

    Lanes(SweepProgram program) {
        this.program = program;
        count = program.lanes;
        infinite = program.width.infinite;
        records = program.task.achievers().items();
        base = offset(SCRATCH);
    }

    static Lanes of(SweepProgram program) {
        return program.width == LaneWidth.NARROW ? new NarrowLanes(program) : new WideLanes(program);
    }

    static int countOf(LaneWidth width) {
        return VectorShape.preferredShape().vectorBitSize() / width.bits;
    }

    /** The cells of this many vectors. */
    final int offset(int vectors) {
        return vectors * count;
    }

    /** Adds vectors of zeros at the end, and returns the offset of the first. */
    final int allocate(int vectors) {
        int first = size;
        size = Math.toIntExact(size + (long) vectors * count);
        resize(Math.addExact(offset(SCRATCH + 1), size));
        fill(first, 1, 0);
        return first;
    }

    /** Moves all vectors, so that the first starts this many cells, fewer than a vector's, after the scratch space. */
    final void shift(int cells) {
        int target = offset(SCRATCH) + cells;
        System.arraycopy(cells(), base, cells(), target, size);
        base = target;
    }

    final void copy(int from, int to, int vectors) {
        System.arraycopy(cells(), base + from, cells(), base + to, offset(vectors));
    }

    abstract Object cells();

    abstract void resize(int cells);

    abstract int get(int offset, int lane);

    abstract void set(int offset, int lane, int value);

    abstract void fill(int offset, int vectors, int value);

    /** Takes a range of steps, whose offsets have the base added. Returns whether any lowered a cost in any lane. */
    abstract boolean lower(int[] steps, int from, int to);

    /**
     * The first of the program's runs, from this one on, that would lower its node's cost, or {@code END}. Its loops end
     * at marks, not counts: the compiler speculates on counted loops, which gains nothing on short ones.
     */
    abstract int nextLoweringRun(int from);

    /** Writes each lane's highest finite cost to a vector. */
    abstract void highestFinite(int result);

    /** Sets every finite cost in a set of lanes to 0. */
    abstract void zeroFinite(int set);

    /** Writes the set of the lanes in which every goal has a finite cost. */
    abstract void reachGoals(int result);

    /** {@code m = members & from; from &= ~m; to |= m}, on sets of lanes. Returns whether m has any lane. */
    abstract boolean move(int members, int from, int to);

    /**
     * Finds the first achiever, from the record {@code from} on, whose cost equals its atom's in a lane of the set {@code
     * needed}. It takes those lanes out of that set, and writes them to {@code found}.
     */
    abstract int nextSupporter(int atom, int from, int needed, int found);

    /** {@code m = members & ~set; set |= m}, on sets of lanes, and {@code totals += cost} in the lanes of m. */
    abstract void join(int members, int set, int cost, int totals);
}
