package io.highwater.internal.heuristics.ff.vector;

/** The size of a lane of the vector kernel. A vector has twice as many narrow lanes as wide ones. */
public enum Width {
    NARROW(Byte.SIZE),
    WIDE(Short.SIZE);

    public final int bits;

    /** The cost of what is unreachable, or too dear for a lane. Every bit but the sign is set. */
    public final int infinite;

    Width(int bits) {
        this.bits = bits;
        infinite = (1 << (bits - 1)) - 1;
    }
}
