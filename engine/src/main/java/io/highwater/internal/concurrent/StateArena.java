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
 * <p>An <em>evaluation</em> is a cached h, with a <em>tag</em> bit for the caller's own use. The status bits and links
 * have one writer at a time, whom the caller's lock makes exclusive, and anyone may ask whether a state is opened. Wait-free.
 * Checked by {@code ClosedStress} and {@code FrontierStress}.
 */
public final class StateArena extends StateStore implements ParentLinks {
    /** The h, and the evaluation, of a state that nobody has evaluated yet. */
    public static final int UNKNOWN = -1;

    /** The largest h. The next int up, with the tag bit set, has the bits of {@link #UNKNOWN}. */
    public static final int MAX_H = Integer.MAX_VALUE - 1;

    private static final int TAG = Integer.MIN_VALUE;
    private static final int CLAIMED = UNKNOWN & ~TAG;

    // A state's status: stored, then with an h that the search has used, and then opened.
    public static final int STORED = 0;
    public static final int USED = 1;
    public static final int OPENED = 3;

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

    /** Marks a state's h as used, and returns true unless it was. Exclusive. */
    public boolean markUsed(int id) {
        return setStatus(segment(id), place(id), USED) == STORED;
    }

    /** Opens a state and marks its h as used, unless it is opened. Returns its earlier status. A root is its own parent. Exclusive. */
    public int open(int id, int parent, int operator) {
        UnsafeBuffer segment = segment(id);
        int before = setStatus(segment, place(id), OPENED);
        if (before != OPENED) {
            segment.putLong(link(id), (long) parent << Integer.SIZE | Integer.toUnsignedLong(operator));
        }
        return before;
    }

    /** Raises a state's status to at least this one, and returns what it was. */
    private static int setStatus(UnsafeBuffer segment, int place, int status) {
        int seen = segment.getInt(statusWord(place));
        int before = seen >>> statusShift(place) & OPENED;
        if (before < status) {
            segment.putInt(statusWord(place), seen | status << statusShift(place));
        }
        return before;
    }

    /** A state's status. Outside the lock it may be an earlier one. */
    public int status(int id) {
        return segment(id).getInt(statusWord(place(id))) >>> statusShift(place(id)) & OPENED;
    }

    public boolean isOpened(int id) {
        return status(id) == OPENED;
    }

    @Override
    public boolean isLinked(int id) {
        return isOpened(id);
    }

    /** The parent of an opened state. The caller orders this after its {@link #open}. */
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
