package io.highwater.internal.search.kit.tree;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.util.ParentLinks;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The nodes of one search, as records of an {@link IntLog}. A node is named by its address.
 *
 * <pre>
 * node:      [moves left | state | parent | operator, or minus a leap's address | h | second h | g, if kept | path data]
 * preferred: [moves left | node | operators, last first]
 * leap:      [length | operators]
 * </pre>
 *
 * <p>The thread that makes a node fills it before it queues it. From then on only "moves left" changes, by
 * fetch-and-add, so each move is claimed once, wait-free. Checked by {@code AgileStress}.
 */
public final class Nodes implements ParentLinks, AutoCloseable {
    /** No node: the parent of the root. */
    public static final int NONE = IntLog.NULL;

    /** The h of a node that is not evaluated. */
    public static final int UNKNOWN = -1;

    private static final int MOVES_LEFT = 0;
    private static final int STATE = 1;
    private static final int PARENT = 2;
    private static final int OPERATOR = 3;
    private static final int H = 4;
    private static final int SECOND_H = 5;
    private static final int G = 6;

    private static final int PREFERRING_NODE = 1;
    private static final int PREFERRED_OPERATORS = 2;

    private static final int LEAP_LENGTH = 0;
    private static final int LEAP_OPERATORS = 1;

    public final IntLog log;
    private final boolean keepsG;
    private final int pathDataStart;
    private final int pathDataWords;

    public Nodes(IntLog log, boolean keepsG, int pathDataWords) {
        this.log = log;
        this.keepsG = keepsG;
        this.pathDataWords = pathDataWords;
        pathDataStart = keepsG ? G + 2 : G;
    }

    /** Makes a node. The step to it is an operator, or what {@link #addLeap} returned. */
    public int add(IntLog.Writer writer, int state, int parent, int step, long g) {
        int node = writer.allocate(pathDataStart + 2 * pathDataWords);
        log.set(node, STATE, state);
        log.set(node, PARENT, parent);
        log.set(node, OPERATOR, step);
        log.set(node, H, UNKNOWN);
        if (keepsG) {
            log.setLong(node, G, g);
        }
        return node;
    }

    /** Keeps a leap's operators, and returns them as one step. */
    public int addLeap(IntLog.Writer writer, IntArrayList operators) {
        int leap = writer.allocate(LEAP_OPERATORS + operators.size());
        log.set(leap, LEAP_LENGTH, operators.size());
        for (int i = 0; i < operators.size(); i++) {
            log.set(leap, LEAP_OPERATORS + i, operators.getInt(i));
        }
        return -leap;
    }

    /** Makes the entry of a node's preferred moves. The node itself is the entry of all its moves. */
    public int addPreferred(IntLog.Writer writer, int node, IntArrayList operators) {
        int count = operators.size();
        int entry = writer.allocate(PREFERRED_OPERATORS + count);
        log.set(entry, MOVES_LEFT, count);
        log.set(entry, PREFERRING_NODE, node);
        for (int i = 0; i < count; i++) {
            log.set(entry, PREFERRED_OPERATORS + i, operators.getInt(count - 1 - i));
        }
        return entry;
    }

    public void setEstimates(int node, int h, int secondH, int moves) {
        log.set(node, H, h);
        log.set(node, SECOND_H, secondH);
        log.set(node, MOVES_LEFT, moves);
    }

    /** For the thread that makes the node, before it queues it. */
    public int movesLeft(int node) {
        return log.get(node, MOVES_LEFT);
    }

    /** Claims up to {@code count} of an entry's moves, and returns how many were left before: 0 or less if none. */
    public int claimMoves(int entry, int count) {
        return log.getVolatile(entry, MOVES_LEFT) <= 0 ? 0 : log.getAndAdd(entry, MOVES_LEFT, -count);
    }

    public int nodeOfPreferred(int entry) {
        return log.get(entry, PREFERRING_NODE);
    }

    /** The next operator of an entry that has {@code movesLeft} moves left. */
    public int preferredOperator(int entry, int movesLeft) {
        return log.get(entry, PREFERRED_OPERATORS + movesLeft - 1);
    }

    public int state(int node) {
        return log.get(node, STATE);
    }

    @Override
    public boolean isRoot(int node) {
        return parent(node) == NONE;
    }

    @Override
    public int parent(int node) {
        return log.get(node, PARENT);
    }

    public boolean isLanding(int node) {
        return log.get(node, OPERATOR) < 0;
    }

    public int h(int node) {
        return log.get(node, H);
    }

    public int secondH(int node) {
        return log.get(node, SECOND_H);
    }

    /** Zero if g is not kept. */
    public long g(int node) {
        return keepsG ? log.getLong(node, G) : 0;
    }

    public void readPathData(int node, long[] pathData) {
        for (int i = 0; i < pathDataWords; i++) {
            pathData[i] = log.getLong(node, pathDataStart + 2 * i);
        }
    }

    public void writePathData(int node, long[] pathData) {
        for (int i = 0; i < pathDataWords; i++) {
            log.setLong(node, pathDataStart + 2 * i, pathData[i]);
        }
    }

    @Override
    public void addStepTo(int node, IntArrayList operators) {
        int step = log.get(node, OPERATOR);
        if (isLanding(node)) {
            for (int i = 0; i < log.get(-step, LEAP_LENGTH); i++) {
                operators.add(log.get(-step, LEAP_OPERATORS + i));
            }
        } else {
            operators.add(step);
        }
    }

    @Override
    public void close() {
        log.close();
    }
}
