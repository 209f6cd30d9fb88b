package io.highwater.internal.planning.classical.improvement.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.SplittableRandom;

/** Ranks the states of one {@link Beam}, as its {@link BeamShape} says. Lower is better. */
final class Ranking {
    private final BeamShape shape;
    private final Weights weights;
    private final SplittableRandom random;

    /** How many states of the present layer have each pair of h and landmark count. */
    private final Long2IntOpenHashMap alike = new Long2IntOpenHashMap();

    /** How often each operator has led to an expanded state since the estimate last fell. */
    private final Int2IntOpenHashMap uses = new Int2IntOpenHashMap();

    // What a unit of the landmark count and of h_add adds to an estimate.
    private double perLandmark;
    private double perAdditive;

    private double lowest = Double.POSITIVE_INFINITY;
    private int layersSinceProgress;

    Ranking(BeamShape shape, Weights weights, SplittableRandom random) {
        this.shape = shape;
        this.weights = weights;
        this.random = random;
    }

    /** A state's rank. The first call fixes the factors that scale the landmark count and h_add to h. */
    float rank(long g, int operator, int h, int landmarks, int additiveH) {
        if (lowest == Double.POSITIVE_INFINITY) {
            perLandmark = shape.landmarkShare() * h / Math.max(1, landmarks);
            perAdditive = shape.additiveShare() * h / Math.max(1, additiveH);
        }
        double estimate = (h + perLandmark * landmarks + perAdditive * additiveH)
                / (1 + shape.landmarkShare() + shape.additiveShare());
        if (estimate < lowest) {
            lowest = estimate;
            layersSinceProgress = 0;
        }
        double steps = 0;
        if (shape.tiePenalty() > 0) {
            steps += shape.tiePenalty() * log(alike.addTo((long) h << 32 | landmarks, 1));
        }
        if (shape.operatorReusePenalty() > 0) {
            steps += shape.operatorReusePenalty() * log(uses.get(operator));
        }
        double cost = shape.costShare() * weights.scale() * (double) g;
        return (float) (cost + estimate + steps * weights.typical() + random.nextDouble() / 256);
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

    /** Ends a layer, and returns how many have ended since the one in which the estimate last fell. */
    int endLayer() {
        alike.clear();
        if (layersSinceProgress == 0) {
            uses.clear();
        }
        return layersSinceProgress++;
    }
}
