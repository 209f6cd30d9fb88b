package io.highwater.internal.search.bounded.beam;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Beam search: breadth first, but of each {@link Layer} only the best nodes are expanded. Its time is thus known beforehand,
 * and one local minimum cannot hold it up. This is what its workers share.
 *
 * <p>It is hash-distributed, after Kuroiwa and Beck (2024). All nodes of one key fall into one part of a layer, so one worker
 * compares them, with no synchronisation, and each part has an equal share of the width. The parts do not depend on the
 * number of workers.
 *
 * <p>A node is discarded only for one that has been expanded, or that will be expanded or counted as dropped. So a beam that
 * has dropped nothing below the target's bound has shown that no solution is below it.
 *
 * <p>Trade-offs: it takes no lock, and any worker can do all of it, but a worker that stalls with a part holds up the next
 * layer. Nodes lie on the heap. Checked by {@code CostSearchStress}.
 */
public final class Beam<N extends BeamNode> {
    private static final int MOST_PARTS = 64;

    /** The fewest nodes for a part. With fewer, the best of each part would differ much from the best of all. */
    private static final int PART_WIDTH = 128;

    /**
     * How large a beam may get.
     *
     * @param width the nodes of a layer that are expanded
     * @param countsSuccessors whether the width counts their successors instead, as suits a space where evaluation is the cost
     * @param depth the most steps of a solution
     * @param patience the layers without progress after which it gives up
     * @param remembersFrom the depth from which it keeps the nodes that it expands, to discard later ones that they beat. It also
     *     does from the layer after the first that they do beat
     */
    public record Size(int width, boolean countsSuccessors, int depth, int patience, int remembersFrom) {}

    /**
     * What a beam that is over came to.
     *
     * @param depth its layers
     * @param width that of its last layer, which is less than its size's if memory was short
     * @param mostNodes about the most that it held at once
     */
    public record Summary(Course course, int depth, int width, long mostNodes) {}

    public final Size size;

    /** A node is dropped if so many times its g + lower bound reach the bound. */
    final double factor;

    /** The expanded nodes that it keeps, by the finest parts. Each table belongs to the worker that has the part around it. */
    final AtomicReferenceArray<@Nullable Survivors<N>> earlier = new AtomicReferenceArray<>(MOST_PARTS);

    private final LongUnaryOperator room;
    private final int partWidth;

    /** Null once it is over. */
    private final AtomicReference<@Nullable Layer<N>> layer;

    private volatile @Nullable Summary summary;

    /** Only the worker that ends a layer uses it. */
    private long mostNodes;

    /** Prepares a beam that looks for a solution within a factor of the optimum: 1 for the optimum itself. */
    public Beam(Size size, double factor, N root) {
        this(size, factor, root, LongUnaryOperator.identity());
    }

    /**
     * The same within some room.
     *
     * @param room given the width that a layer has come to, says how much of it there is memory for. Many beams stay narrow
     */
    Beam(Size size, double factor, N root, LongUnaryOperator room) {
        this(size, factor, root, room, PART_WIDTH);
    }

    /** The same with another least width of a part, so that a tiny beam can have several. */
    Beam(Size size, double factor, N root, LongUnaryOperator room, int partWidth) {
        this.room = room;
        this.partWidth = partWidth;
        this.size = size;
        this.factor = factor;
        Layer.Output<N> start = new Layer.Output<>(List.of(root), 1, Course.START);
        layer = new AtomicReference<>(new Layer<>(0, size.width(), 1, 1, List.of(start), Course.START, 0));
    }

    /** What it came to, or null while it runs. */
    public @Nullable Summary summary() {
        return summary;
    }

    @Nullable
    Layer<N> layer() {
        return layer.get();
    }

    /** Starts the layer after a finished one. Returns false if there is none, and the beam is over. */
    boolean advance(Layer<N> finished) {
        List<Layer.Output<N>> outputs = finished.outputs();
        Course course = finished.course;
        long nodes = 0;
        for (Layer.Output<N> output : outputs) {
            course = course.and(output.course);
            nodes += output.nodes.size();
        }
        mostNodes = Math.max(mostNodes, 2 * nodes + course.remembered());
        if (nodes == 0) {
            summary = new Summary(course, finished.depth + 1, finished.width, mostNodes);
            abandon();
            return false;
        }
        int sinceProgress = course.lowestEstimate() < finished.course.lowestEstimate() ? 0 : finished.sinceProgress + 1;
        long needed = Math.min(finished.width, nodes);
        long granted = room.applyAsLong(needed);
        int width = granted < needed ? (int) Math.max(1, granted) : finished.width;
        long wanted = Math.min(MOST_PARTS, granted / partWidth);
        int nextParts = Math.max(1, Integer.highestOneBit((int) wanted));
        layer.set(
                new Layer<>(finished.depth + 1, width, finished.nextParts, nextParts, outputs, course, sinceProgress));
        return true;
    }

    /** Lets go of the nodes. No worker may have a part. */
    public void abandon() {
        layer.set(null);
        for (int part = 0; part < MOST_PARTS; part++) {
            earlier.setPlain(part, null);
        }
    }
}
