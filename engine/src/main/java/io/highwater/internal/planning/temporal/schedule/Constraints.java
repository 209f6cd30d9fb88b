package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.temporal.translation.Role;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;

/**
 * A simple temporal network: <em>nodes</em> with times, and <em>edges</em> that say {@code time(to) >= time(from) + weight}. It keeps
 * the earliest times that satisfy all edges and each node's windows, by passing each rise on along the edges. A node is the start
 * of an action, whose end lies a fixed duration later, so it needs none of its own.
 *
 * <p>Nodes and edges are records in a {@link Journal}, named by their first cell. 0 names none.
 */
final class Constraints {
    static final int NONE = 0;

    // The first cells of the journal.
    private static final int USED = 1;
    private static final int MAKESPAN = 2;
    private static final int FIRST_RECORD = 3;

    // A node's cells. Its cause is the node whose edge has last raised it.
    private static final int TIME = 0;
    private static final int DURATION = 1;
    private static final int OPERATOR = 2;
    private static final int FIRST_EDGE = 3;
    private static final int CAUSE = 4;
    static final int NODE_CELLS = 5;

    // An edge's cells.
    private static final int TARGET = 0;
    private static final int WEIGHT = 1;
    private static final int NEXT_EDGE = 2;

    final Journal cells = new Journal();
    private final Steps steps;
    private final boolean keepsEdges;
    private final boolean usesWindows;
    private final IntArrayFIFOQueue risen = new IntArrayFIFOQueue();

    /** Whether a window has raised a node further than its edges ask for. */
    private boolean hasJumped;

    /** The edges that have been looked at. */
    long work;

    /** After a failure: the operator of the node that found no time, and from when; or {@link Ticks#NEVER} for a cycle. */
    int failedOperator;

    long failedFrom;
    long failedDuration;

    /** Without {@code keepsEdges}, only the newest node may rise. */
    Constraints(Steps steps, boolean keepsEdges, boolean usesWindows) {
        this.steps = steps;
        this.keepsEdges = keepsEdges;
        this.usesWindows = usesWindows;
        cells.set(USED, FIRST_RECORD);
    }

    /** Makes a record of so many cells, which are 0. */
    int allocate(int size) {
        int record = cells.getInt(USED);
        cells.set(USED, record + (long) size);
        return record;
    }

    /** Makes a node with some more cells after its own. {@link #start} must follow. */
    int addNode(int operator, long duration, int moreCells) {
        int node = allocate(NODE_CELLS + moreCells);
        cells.set(node + DURATION, duration);
        cells.set(node + OPERATOR, operator);
        return node;
    }

    /** Gives a new node its first time. Returns false if it has none. */
    boolean start(int node) {
        return raise(node, 0, NONE);
    }

    long time(int node) {
        return cells.get(node + TIME);
    }

    long duration(int node) {
        return cells.get(node + DURATION);
    }

    int operator(int node) {
        return cells.getInt(node + OPERATOR);
    }

    int cause(int node) {
        return cells.getInt(node + CAUSE);
    }

    long makespan() {
        return cells.get(MAKESPAN);
    }

    /** Adds an edge. Returns false if no times satisfy all; the caller must then undo the journal. */
    boolean require(int from, int to, long weight) {
        work++;
        while (time(from) + weight > time(to)) {
            hasJumped = false;
            if (from == to) {
                return failOnCycle(to);
            }
            if (!raise(to, time(from) + weight, from) || !propagate(to)) {
                return false;
            }
            // A rise that comes back would go round for ever, unless a window was its cause.
            if (!hasJumped && time(from) + weight > time(to)) {
                return failOnCycle(to);
            }
        }
        if (keepsEdges && from != to) {
            int edge = allocate(NEXT_EDGE + 1);
            cells.set(edge + TARGET, to);
            cells.set(edge + WEIGHT, weight);
            cells.set(edge + NEXT_EDGE, cells.get(from + FIRST_EDGE));
            cells.set(from + FIRST_EDGE, edge);
        }
        return true;
    }

    private boolean failOnCycle(int node) {
        failedOperator = operator(node);
        failedFrom = Ticks.NEVER;
        return false;
    }

    private boolean propagate(int first) {
        if (cells.get(first + FIRST_EDGE) == NONE) {
            return true;
        }
        risen.clear();
        risen.enqueue(first);
        while (!risen.isEmpty()) {
            int node = risen.dequeueInt();
            for (int edge = cells.getInt(node + FIRST_EDGE); edge != NONE; edge = cells.getInt(edge + NEXT_EDGE)) {
                int target = cells.getInt(edge + TARGET);
                long least = time(node) + cells.get(edge + WEIGHT);
                work++;
                if (least > time(target)) {
                    if (!raise(target, least, node)) {
                        return false;
                    }
                    risen.enqueue(target);
                }
            }
        }
        return true;
    }

    private boolean raise(int node, long least, int cause) {
        Step step = steps.get(operator(node));
        boolean isFixed = step.kind() == Role.Kind.TIMED_LITERALS;
        long time = usesWindows && !step.windows().isEmpty() ? step.earliestStart(least, duration(node)) : least;
        if (time + duration(node) >= Ticks.NEVER || (isFixed && time > 0)) {
            failedOperator = operator(node);
            failedFrom = least;
            failedDuration = duration(node);
            return false;
        }
        hasJumped |= time > least;
        cells.set(node + TIME, time);
        cells.set(node + CAUSE, cause);
        if (!isFixed && time + duration(node) > makespan()) {
            cells.set(MAKESPAN, time + duration(node));
        }
        return true;
    }

    /** For each node that the edges tie to one, the least time by which it follows that one. It may be negative. */
    Int2LongOpenHashMap distancesFrom(int source) {
        Int2LongOpenHashMap distances = new Int2LongOpenHashMap();
        distances.defaultReturnValue(-Ticks.NEVER);
        distances.put(source, 0);
        risen.clear();
        risen.enqueue(source);
        while (!risen.isEmpty()) {
            int node = risen.dequeueInt();
            for (int edge = cells.getInt(node + FIRST_EDGE); edge != NONE; edge = cells.getInt(edge + NEXT_EDGE)) {
                int target = cells.getInt(edge + TARGET);
                long distance = distances.get(node) + cells.get(edge + WEIGHT);
                work += 2;
                if (distance > distances.get(target)) {
                    distances.put(target, distance);
                    risen.enqueue(target);
                }
            }
        }
        return distances;
    }
}
