package io.highwater.internal.concurrent;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * Stored states with the cheapest <em>path</em> known to each: its cost g, and its parent, which is the path one step
 * shorter. A path never changes, so the parents form a tree whatever the costs are, and one CAS on a state's <em>mark</em>
 * gives it another g and parent together. That is the linearisation point.
 *
 * <p>Most states only ever have one path, which the thread that stored the state writes into its record. All others lie in
 * a log. A path is named by an int that is not 0.
 *
 * <pre>
 * record:       [mark | parent | g | packed words]      the path is the state's id + 1
 * in the log:   [g | parent | state | h]                the path is minus its address
 * mark:         0 before any path; 1 + the bits of h, for the record's own path; or a path in the log
 * </pre>
 *
 * <p>Lock-free, apart from {@code malloc}. Checked by {@code CostSearchStress}.
 */
public final class CostedStates extends StateStore {
    /** The parent of the empty path. */
    public static final int NO_PATH = 0;

    /** The h of a state that has no path yet. */
    public static final float UNKNOWN = -1;

    // Offsets in a record.
    private static final int PARENT = Integer.BYTES;
    private static final int G = 2 * Integer.BYTES;
    private static final int HEADER_BYTES = G + Double.BYTES;

    // Fields in the log.
    private static final int LOGGED_G = 0;
    private static final int LOGGED_PARENT = 2;
    private static final int LOGGED_STATE = 3;
    private static final int LOGGED_H = 4;
    private static final int LOGGED_FIELDS = 5;

    /** It has room for a search's other records too, and is the caller's to close. */
    public final IntLog log;

    public CostedStates(NativeMemory memory, int words, int segmentBytes) {
        super(memory, 0, HEADER_BYTES, words, segmentBytes);
        log = new IntLog(memory, segmentBytes);
    }

    @Override
    void writeHeader(UnsafeBuffer segment, int record) {
        segment.putInt(record, NO_PATH);
    }

    /** The name that a state's path has if it is given by {@link #offerFirst}. */
    public static int firstPath(int state) {
        return state + 1;
    }

    /**
     * As {@link #offer}, for the thread that stored the state, and at most once.
     *
     * @param h not negative
     */
    public int offerFirst(int state, double g, int parent, float h, IntLog.Writer writer) {
        UnsafeBuffer segment = segment(state);
        int record = record(state);
        segment.putInt(record + PARENT, parent);
        segment.putLong(record + G, Double.doubleToRawLongBits(g));
        return segment.compareAndSetInt(record, NO_PATH, 1 + Float.floatToRawIntBits(h))
                ? firstPath(state)
                : offer(state, g, parent, h, writer);
    }

    /** Gives a state a new path and returns it, unless it has one that is as cheap: then it returns {@link #NO_PATH}. */
    public int offer(int state, double g, int parent, float h, IntLog.Writer writer) {
        int address = IntLog.NULL;
        for (int mark = mark(state); isCheaper(g, state, mark); mark = mark(state)) {
            if (address == IntLog.NULL) {
                address = writer.allocate(LOGGED_FIELDS);
                log.setLong(address, LOGGED_G, Double.doubleToRawLongBits(g));
                log.set(address, LOGGED_PARENT, parent);
                log.set(address, LOGGED_STATE, state);
                log.set(address, LOGGED_H, Float.floatToRawIntBits(h));
            }
            if (segment(state).compareAndSetInt(record(state), mark, -address)) {
                return -address;
            }
        }
        return NO_PATH;
    }

    /** Whether a path of this cost would be a state's cheapest. */
    public boolean isCheaper(double g, int state) {
        return isCheaper(g, state, mark(state));
    }

    private boolean isCheaper(double g, int state, int mark) {
        return mark == NO_PATH || g < g(pathOf(state, mark));
    }

    /** Whether a path is still the cheapest to its state. */
    public boolean isCheapest(int path) {
        int state = state(path);
        return pathOf(state, mark(state)) == path;
    }

    /** The h that came with a state's cheapest path, or {@link #UNKNOWN}. */
    public float h(int state) {
        int mark = mark(state);
        return mark == NO_PATH ? UNKNOWN : Float.intBitsToFloat(mark > 0 ? mark - 1 : log.get(-mark, LOGGED_H));
    }

    /** The state in which a path ends. */
    public int state(int path) {
        return path > 0 ? path - 1 : log.get(-path, LOGGED_STATE);
    }

    public double g(int path) {
        return Double.longBitsToDouble(
                path > 0 ? segment(path - 1).getLong(record(path - 1) + G) : log.getLong(-path, LOGGED_G));
    }

    public int parent(int path) {
        return path > 0 ? segment(path - 1).getInt(record(path - 1) + PARENT) : log.get(-path, LOGGED_PARENT);
    }

    private int mark(int state) {
        return segment(state).getIntVolatile(record(state));
    }

    private static int pathOf(int state, int mark) {
        return mark > 0 ? firstPath(state) : mark;
    }
}
