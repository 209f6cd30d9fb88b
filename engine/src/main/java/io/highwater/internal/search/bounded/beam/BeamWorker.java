package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part in a {@link Beam}. It claims a part of the layer, and then in short steps: gathers the part's nodes and
 * discards the beaten ones, evaluates the rest, and expands the best.
 */
public final class BeamWorker<N extends BeamNode> implements Job {
    /** The most nodes that one step expands. */
    private static final int NODES_PER_STEP = 16;

    /**
     * A part with at most so many times its share of the nodes expands them all. Hashes divide a layer unevenly, and one node
     * dropped from a layer that fits the width would cost a proof another beam.
     */
    private static final double SLACK = 1.25;

    private final Beam<N> beam;
    private final BeamSpace<N> space;
    private final Target target;
    private final WorkerStatistics statistics;

    private final Survivors<N> survivors = new Survivors<>();
    private final List<N> nodes = new ArrayList<>();
    private final List<N> successors = new ArrayList<>();

    /** The nodes that are worth expanding, each as {@code [rank | place in the list]}. */
    private long[] order = new long[16];

    // The part in hand, and how far each stage has got with it.
    private @Nullable Layer<N> layer;
    private int part;
    private int gathered;
    private int evaluated;
    private int ranked;
    private int expanded;

    // That part's course.
    private double lowestDropped;
    private boolean hasRevisited;
    private float lowestEstimate;

    private boolean hasEndedBeam;

    public BeamWorker(Beam<N> beam, BeamSpace<N> space, Target target, WorkerStatistics statistics) {
        this.beam = beam;
        this.space = space;
        this.target = target;
        this.statistics = statistics;
    }

    /** Returns false if there was no part to claim: the beam is over, or others have the rest of the layer. */
    @Override
    public boolean step() {
        Layer<N> present = layer;
        if (present == null) {
            return claim();
        }
        if (gathered < present.inputs.size()) {
            gather(present);
        } else if (evaluated < nodes.size()) {
            evaluateSome();
        } else if (mayExpand(present)) {
            expandSome(present);
        } else {
            finish(present);
        }
        return true;
    }

    /** Whether it was this worker that finished the beam's last layer. */
    public boolean hasEndedBeam() {
        return hasEndedBeam;
    }

    /** It pauses between two parts, since the others could not go on without the one in its hands. */
    @Override
    public boolean tryPause() {
        return layer == null;
    }

    private boolean claim() {
        Layer<N> present = beam.layer();
        part = present == null ? Layer.NONE : present.claim();
        if (present == null || part == Layer.NONE) {
            statistics.setActivity(Activity.IDLE);
            return false;
        }
        layer = present;
        gathered = 0;
        evaluated = 0;
        ranked = 0;
        expanded = 0;
        lowestDropped = Double.POSITIVE_INFINITY;
        hasRevisited = false;
        lowestEstimate = Float.POSITIVE_INFINITY;
        int count = 0;
        for (Layer.Output<N> input : present.inputs) {
            count += input.starts[part + 1] - input.starts[part];
        }
        survivors.clear(count);
        space.beginPart();
        return true;
    }

    private void gather(Layer<N> present) {
        statistics.setActivity(Activity.OPEN_LISTS);
        Layer.Output<N> input = present.inputs.get(gathered++);
        boolean looksBack = present.course.remembered() > 0;
        for (int i = input.starts[part]; i < input.starts[part + 1]; i++) {
            N node = input.nodes.get(i);
            Survivors<N> before = looksBack ? beam.earlier.getPlain(finestPartOf(node)) : null;
            if (before != null && before.beat(node, space)) {
                hasRevisited = true;
            } else {
                survivors.add(node, space);
            }
        }
        if (gathered == present.inputs.size()) {
            survivors.drainTo(nodes);
            order = order.length < nodes.size() ? new long[2 * nodes.size()] : order;
        }
    }

    private int finestPartOf(N node) {
        return Layer.partOf(node, beam.earlier.length());
    }

    private void evaluateSome() {
        int end = Math.min(nodes.size(), evaluated + space.batchSize());
        statistics.setActivity(Activity.EVALUATING);
        space.evaluate(nodes, evaluated, end);
        double bound = target.bound();
        for (; evaluated < end; evaluated++) {
            N node = nodes.get(evaluated);
            double f = node.g + node.lowerBound;
            if (beam.factor * f >= bound) {
                lowestDropped = Math.min(lowestDropped, f);
            } else if (space.isGoal(node)) {
                target.offer(node.operators(), node.g);
                bound = target.bound();
            } else {
                lowestEstimate = node.estimate < lowestEstimate ? node.estimate : lowestEstimate;
                order[ranked++] = (long) node.rank << Integer.SIZE | evaluated;
            }
        }
        if (evaluated == nodes.size()) {
            Arrays.sort(order, 0, ranked);
        }
    }

    private boolean mayExpand(Layer<N> present) {
        return expanded < ranked && !isLast(present) && !isFull(present);
    }

    private boolean isLast(Layer<N> present) {
        return present.depth >= beam.size.depth() || present.sinceProgress >= beam.size.patience();
    }

    private boolean isFull(Layer<N> present) {
        double share = (double) present.width / present.parts;
        if (beam.size.countsSuccessors()) {
            return successors.size() >= share;
        }
        return expanded >= share && (present.parts == 1 || ranked > SLACK * share);
    }

    private boolean remembers(Layer<N> present) {
        return present.depth >= beam.size.remembersFrom() || present.course.hasRevisited();
    }

    private void expandSome(Layer<N> present) {
        statistics.setActivity(Activity.GENERATING);
        double bound = target.bound();
        int expandedBefore = expanded;
        int successorsBefore = successors.size();
        while (expanded < expandedBefore + NODES_PER_STEP && mayExpand(present)) {
            N node = nodes.get((int) order[expanded++]);
            if (!space.expand(node, bound, successors)) {
                drop(node);
            }
            if (remembers(present)) {
                remember(node);
            }
        }
        statistics.add(Counter.EXPANDED, expanded - expandedBefore);
        statistics.add(Counter.GENERATED, successors.size() - successorsBefore);
    }

    private void remember(N node) {
        Survivors<N> table = beam.earlier.getPlain(finestPartOf(node));
        if (table == null) {
            table = new Survivors<>();
            beam.earlier.setPlain(finestPartOf(node), table);
        }
        table.add(node, space);
    }

    private void drop(N node) {
        lowestDropped = Math.min(lowestDropped, node.g + node.lowerBound);
    }

    private void finish(Layer<N> present) {
        statistics.setActivity(Activity.OPEN_LISTS);
        for (int place = expanded; place < ranked; place++) {
            drop(nodes.get((int) order[place]));
        }
        Course course = new Course(
                lowestDropped,
                expanded < ranked && !isLast(present),
                hasRevisited,
                lowestEstimate,
                remembers(present) ? expanded : 0);
        Layer.Output<N> output = new Layer.Output<>(successors, present.nextParts, course);
        nodes.clear();
        successors.clear();
        layer = null;
        hasEndedBeam = present.finish(part, output) && !beam.advance(present);
    }
}
