package io.highwater.internal.search.bounded.beam;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The nodes at one depth of a {@link Beam}, divided by their hashes into <em>parts</em>. A worker claims a part by
 * fetch-and-add, and finishes it by handing in its {@link Output} and lowering a counter. The worker that brings the counter to
 * zero sees every output, and makes the next layer of them.
 */
final class Layer<N extends BeamNode> {
    static final int NONE = -1;

    /** What has come of a part: its successors, sorted by their part in the next layer, and its figures. */
    static final class Output<N extends BeamNode> {
        final List<N> nodes;

        /** Where each part's nodes start, and the last one's end. */
        final int[] starts;

        final Course course;

        Output(List<N> successors, int nextParts, Course course) {
            this.course = course;
            starts = new int[nextParts + 1];
            for (int i = 0; i < successors.size(); i++) {
                starts[partOf(successors.get(i), nextParts) + 1]++;
            }
            for (int part = 0; part < nextParts; part++) {
                starts[part + 1] += starts[part];
            }
            nodes = new ArrayList<>(successors);
            int[] next = starts.clone();
            for (int i = 0; nextParts > 1 && i < successors.size(); i++) {
                nodes.set(next[partOf(successors.get(i), nextParts)]++, successors.get(i));
            }
        }
    }

    final int depth;
    final int width;
    final int parts;
    final int nextParts;

    /** The outputs of the layer before. */
    final List<Output<N>> inputs;

    /** That of all layers before. */
    final Course course;

    /** The layers since the one in which the estimate last fell. */
    final int sinceProgress;

    private final AtomicReferenceArray<Output<N>> outputs;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger unfinished;

    Layer(int depth, int width, int parts, int nextParts, List<Output<N>> inputs, Course course, int sinceProgress) {
        this.depth = depth;
        this.width = width;
        this.parts = parts;
        this.nextParts = nextParts;
        this.inputs = inputs;
        this.course = course;
        this.sinceProgress = sinceProgress;
        outputs = new AtomicReferenceArray<>(parts);
        unfinished = new AtomicInteger(parts);
    }

    /** The part goes by the hash's high bits, so that of more parts, each lies within one of fewer. Their number is a power of two. */
    static int partOf(BeamNode node, int parts) {
        return (int) ((Integer.toUnsignedLong(node.hash) * parts) >>> Integer.SIZE);
    }

    /** Returns a part that nobody else gets, or {@link #NONE}. */
    int claim() {
        int part = claimed.get() < parts ? claimed.getAndIncrement() : parts;
        return part < parts ? part : NONE;
    }

    /** Hands in a part's output, and returns true if it was the last. */
    boolean finish(int part, Output<N> output) {
        outputs.setPlain(part, output);
        return unfinished.decrementAndGet() == 0;
    }

    /** For the worker that has finished the last part. */
    List<Output<N>> outputs() {
        List<Output<N>> all = new ArrayList<>(parts);
        for (int part = 0; part < parts; part++) {
            all.add(outputs.getPlain(part));
        }
        return all;
    }
}
