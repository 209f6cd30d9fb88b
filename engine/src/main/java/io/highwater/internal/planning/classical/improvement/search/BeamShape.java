package io.highwater.internal.planning.classical.improvement.search;

/**
 * How a {@link Beam} ranks states, and which moves it tries. No shape is best for every task. A state's rank is
 * costShare x g + estimate + penalties, and lower is better. The estimate is a weighted mean in which h has weight 1.
 *
 * @param costShare the weight of g, the cost so far
 * @param landmarkShare the weight in the estimate of the landmark count, scaled to h
 * @param additiveShare the weight in the estimate of h_add, scaled to h
 * @param tiePenalty a penalty, in typical steps, of this x ln(1 + earlier states of the layer with the same estimates)
 * @param operatorReusePenalty a penalty of this x ln(1 + uses of the state's operator since the estimate last fell)
 * @param mostHelpful the most helpful moves from a state, beside the relaxed plan's
 * @param mostOthers the most moves that are not helpful
 * @param flat whether h counts steps, not weights
 */
public record BeamShape(
        double costShare,
        double landmarkShare,
        double additiveShare,
        double tiePenalty,
        double operatorReusePenalty,
        int mostHelpful,
        int mostOthers,
        boolean flat) {}
