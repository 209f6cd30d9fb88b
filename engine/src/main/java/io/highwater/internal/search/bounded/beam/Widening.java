package io.highwater.internal.search.bounded.beam;

/**
 * The sizes of complete anytime beam search (Zhang, 1998): each beam is twice as wide as the last, and may go twice as deep.
 *
 * <p>Keeping expanded nodes costs much memory, and gains nothing where all paths to a state have the same number of steps. So
 * a wide beam keeps them only if the last one met a state again, or once it is deeper than that one got. The second makes it
 * end on any finite problem.
 */
public final class Widening {
    /** The depth for each unit of width. Without a limit, the first beam could follow one path of an endless problem for ever. */
    private static final int DEPTH_PER_WIDTH = 4096;

    /** The widest beam that keeps all expanded nodes in any case. */
    private static final int NARROW = 64;

    private static final int WIDEST = 1 << 30;

    public static final Beam.Size FIRST = size(1, 0);

    private Widening() {}

    /** The size of the beam that follows one of this size. */
    public static Beam.Size after(Beam.Size last, Beam.Summary summary) {
        int width = (int) Math.min(WIDEST, 2L * last.width());
        return size(width, width <= NARROW || summary.course().hasRevisited() ? 0 : summary.depth());
    }

    private static Beam.Size size(int width, int remembersFrom) {
        int depth = (int) Math.min(Integer.MAX_VALUE, (long) DEPTH_PER_WIDTH * width);
        return new Beam.Size(width, /* countsSuccessors= */ false, depth, Integer.MAX_VALUE, remembersFrom);
    }
}
