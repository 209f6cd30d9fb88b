package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.Relay;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamNode;
import io.highwater.internal.search.bounded.beam.BeamSpace;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.bounded.beam.Widening;
import io.highwater.internal.search.kit.portfolio.Job;
import org.jspecify.annotations.Nullable;

/** Complete anytime beam search on all workers: the beams of {@link Widening}, until one proves what the phase asks for. */
public final class CompleteBeams<N extends BeamNode> {
    /** A guess at the heap that a node takes with its state. If they take more, a full heap ends the method. */
    private static final long BYTES_PER_NODE = 128;

    private final Beam.Size first;
    private final Relay<Beam<N>> beams = new Relay<>(Beam::abandon);
    private volatile boolean isFull;

    public CompleteBeams(Beam.Size first) {
        this.first = first;
    }

    /**
     * Makes a worker's part in the method.
     *
     * @param isAlone whether it is the only one. It then has all the memory, and the phase ends when that is full
     */
    public Job join(ImprovementContext context, BeamSpace<N> space, boolean isAlone) {
        return new SharedMethod<>(context, beams) {
            @Override
            @Nullable
            Beam<N> next(@Nullable Beam<N> last) {
                Beam.Size size = last == null ? first : sizeAfter(last);
                if (size == null) {
                    onFull();
                    return null;
                }
                return new Beam<>(
                        size, isAlone && context.factor() < Improvement.ANY ? context.factor() : 1, space.root());
            }

            /** Null if the last beam was given up, or one of twice its nodes would not fit. */
            private Beam.@Nullable Size sizeAfter(Beam<N> last) {
                Beam.Summary summary = last.summary();
                long memory = isAlone ? context.shared.options.memoryBudget() : context.searchMemory();
                return isFull || summary == null || 2 * BYTES_PER_NODE * summary.mostNodes() > memory
                        ? null
                        : Widening.after(last.size, summary);
            }

            @Override
            Job join(Beam<N> beam) {
                return new BeamWorker<>(beam, space, context, context.statistics);
            }

            @Override
            boolean afterStep(Beam<N> beam, boolean worked) {
                Beam.Summary summary = beam.summary();
                if (summary != null) {
                    context.conclude(context, Math.min(summary.course().lowestDropped(), context.bound()));
                }
                return summary != null;
            }

            @Override
            boolean onFull() {
                isFull = true;
                if (isAlone) {
                    context.endOutOfMemory();
                }
                return isAlone;
            }

            @Override
            public double share() {
                return Beams.USUAL_SHARE;
            }
        };
    }
}
