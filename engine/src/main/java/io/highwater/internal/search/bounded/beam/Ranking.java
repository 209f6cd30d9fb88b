package io.highwater.internal.search.bounded.beam;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.SplittableRandom;

/** Ranks the states that one worker meets in a {@link Beam}, as its {@link BeamShape} says. Lower is better. */
final class Ranking {
    private final BeamShape shape;
    private final BeamContext context;
    private final SplittableRandom random;

    /** How many states of the present part have each pair of h and second h. */
    private final Long2IntOpenHashMap alike = new Long2IntOpenHashMap();

    /** How often each operator has led to an expanded state since the estimate last fell. */
    private final Int2IntOpenHashMap uses = new Int2IntOpenHashMap();

    // What a unit of the second and of the alternative h adds to an estimate.
    private double perSecondH;
    private double perAlternativeH;

    private double lowest = Double.POSITIVE_INFINITY;
    private boolean hasProgressed;

    Ranking(BeamShape shape, BeamContext context, SplittableRandom random) {
        this.shape = shape;
        this.context = context;
        this.random = random;
    }

    /** Sets a node's rank and estimate. The first call fixes the factors that scale the second and the alternative h to h. */
    void rank(BeamNode node, int h, int secondH, int alternativeH) {
        if (lowest == Double.POSITIVE_INFINITY) {
            perSecondH = shape.secondShare() * h / Math.max(1, secondH);
            perAlternativeH = shape.alternativeShare() * h / Math.max(1, alternativeH);
        }
        double estimate = (h + perSecondH * secondH + perAlternativeH * alternativeH)
                / (1 + shape.secondShare() + shape.alternativeShare());
        if (estimate < lowest) {
            lowest = estimate;
            hasProgressed = true;
        }
        double steps = 0;
        if (shape.tiePenalty() > 0) {
            steps += shape.tiePenalty() * log(alike.addTo((long) h << 32 | secondH, 1));
        }
        if (shape.operatorReusePenalty() > 0) {
            steps += shape.operatorReusePenalty() * log(uses.get(node.operator()));
        }
        double cost = shape.costShare() * context.scale() * node.g;
        node.estimate = (float) estimate;
        // The bits of floats that are not negative sort as the floats do.
        node.rank = Float.floatToRawIntBits(
                (float) (cost + estimate + steps * context.typicalStep() + random.nextDouble() / 256));
    }

    /** About the natural logarithm of one more than a count. */
    private static double log(int count) {
        return 0.7 * (31 - Integer.numberOfLeadingZeros(count + 1));
    }

    void noteExpansion(int operator) {
        if (shape.operatorReusePenalty() > 0) {
            uses.addTo(operator, 1);
        }
    }

    void beginPart() {
        alike.clear();
        if (hasProgressed) {
            uses.clear();
        }
        hasProgressed = false;
    }
}
