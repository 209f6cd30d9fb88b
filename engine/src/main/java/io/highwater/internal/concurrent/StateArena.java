package io.highwater.internal.concurrent;

import io.highwater.internal.util.ParentLinks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Stored states with what an eager search knows of each. One worker may store and evaluate a state, and another open it.
 * So what the second writes lies in columns, apart from the records, and opening a state moves no record between cores:
 *
 * <pre>
 * columns: status [used bit | opened bit]    mark [one byte]    link [parent | operator]
 * record:  [evaluation | packed words]
 * </pre>
 *
 * <p>An <em>evaluation</em> is a cached h, with a <em>tag</em> bit for the caller's own use. A status bit is set once, by
 * a CAS, its linearisation point, so exactly one thread sets it. Sixteen states share that word, so setting a bit is
 * lock-free; all else is wait-free. Checked by {@code ClosedStress}.
 */
public final class StateArena extends StateStore implements ParentLinks {
    /** The h, and the evaluation, of a state that nobody has evaluated yet. */
    public static final int UNKNOWN = -1;

    /** The largest h. The next int up, with the tag bit set, has the bits of {@link #UNKNOWN}. */
    public static final int MAX_H = Integer.MAX_VALUE - 1;

    private static final int TAG = Integer.MIN_VALUE;
    private static final int CLAIMED = UNKNOWN & ~TAG;

    private static final int USED = 1;
    private static final int OPENED = 2;
    private static final int STATUS_BITS = 2;

    private final int marks;
    private final int links;

    public StateArena(NativeMemory memory, int words, int segmentBytes) {
        super(memory, STATUS_BITS + Byte.SIZE + Long.SIZE, Integer.BYTES, words, segmentBytes);
        marks = columnBytes(STATUS_BITS);
        links = columnBytes(STATUS_BITS + Byte.SIZE);
    }

    @Override
    void clearColumns(UnsafeBuffer segment, int place, int count) {
        segment.setMemory(statusWord(place), Math.max(Integer.BYTES, count * STATUS_BITS / Byte.SIZE), (byte) 0);
        segment.setMemory(marks + place, count, (byte) 0);
    }

    @Override
    void writeHeader(UnsafeBuffer segment, int record) {
        segment.putInt(record, UNKNOWN);
    }

    /** The h in an evaluation, or {@link #UNKNOWN}. */
    public static int hOf(int evaluation) {
        return evaluation == UNKNOWN ? UNKNOWN : evaluation & ~TAG;
    }

    /** Whether a known evaluation was set with a tag. */
    public static boolean isTagged(int evaluation) {
        return evaluation < 0;
    }

    /** The cached evaluation, or {@link #UNKNOWN}. */
    public int evaluation(int id) {
        int field = segment(id).getIntVolatile(record(id));
        return field == CLAIMED ? UNKNOWN : field;
    }

    /** The cached h, or {@link #UNKNOWN}. */
    public int h(int id) {
        return hOf(evaluation(id));
    }

    /** Announces that the caller is about to evaluate a state. Returns true unless it has an h or is claimed already. */
    public boolean claim(int id) {
        UnsafeBuffer segment = segment(id);
        int field = record(id);
        return segment.getIntVolatile(field) == UNKNOWN && segment.compareAndSetInt(field, UNKNOWN, CLAIMED);
    }

    /** Whether a state has an h or is claimed. */
    public boolean isClaimed(int id) {
        return segment(id).getIntVolatile(record(id)) != UNKNOWN;
    }

    /** Caches h. Threads may race here, because they all give the same h. */
    public void setH(int id, int h, boolean tagged) {
        segment(id).putIntOrdered(record(id), tagged ? h | TAG : h);
    }

    /** A byte for the caller's hints, 0 at first. Its accesses are plain, so a reader may get an earlier value. */
    public byte mark(int id) {
        return segment(id).getByte(marks + place(id));
    }

    public void setMark(int id, byte mark) {
        segment(id).putByte(marks + place(id), mark);
    }

    /** Returns true for the first caller alone, unless the state is already opened. */
    public boolean markUsed(int id) {
        return setStatus(id, USED, USED);
    }

    /** Opens the state and returns true, for the first caller alone. A root is its own parent. */
    public boolean open(int id, int parent, int operator) {
        if (!setStatus(id, OPENED, USED | OPENED)) {
            return false;
        }
        segment(id).putLong(link(id), (long) parent << Integer.SIZE | Integer.toUnsignedLong(operator));
        return true;
    }

    /** Sets bits of a state's status and returns true, unless the tested bit is set. */
    private boolean setStatus(int id, int tested, int bits) {
        UnsafeBuffer segment = segment(id);
        int word = statusWord(place(id));
        int shift = statusShift(place(id));
        while (true) {
            int seen = segment.getIntVolatile(word);
            if ((seen >>> shift & tested) != 0) {
                return false;
            }
            if (segment.compareAndSetInt(word, seen, seen | bits << shift)) {
                return true;
            }
        }
    }

    public boolean isOpened(int id) {
        return (segment(id).getIntVolatile(statusWord(place(id))) >>> statusShift(place(id)) & OPENED) != 0;
    }

    /** The parent of an opened state. The caller orders this after the winning {@link #open}. */
    @Override
    public int parent(int id) {
        return (int) (segment(id).getLong(link(id)) >>> Integer.SIZE);
    }

    /** The operator that led to an opened state, likewise. */
    public int operator(int id) {
        return (int) segment(id).getLong(link(id));
    }

    @Override
    public boolean isRoot(int id) {
        return parent(id) == id;
    }

    @Override
    public void addStepTo(int id, IntArrayList operators) {
        operators.add(operator(id));
    }

    private int link(int id) {
        return links + place(id) * Long.BYTES;
    }

    private static int statusWord(int place) {
        return (place >>> 4) * Integer.BYTES;
    }

    private static int statusShift(int place) {
        return (place & 15) * STATUS_BITS;
    }
}
