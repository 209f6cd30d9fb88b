package io.highwater.internal.search.bounded.beam;

/**
 * How a {@link Beam} ranks states, and which moves it tries. No shape is best for every problem. A state's rank is
 * costShare x g + estimate + penalties, and lower is better. The estimate is a weighted mean in which h has weight 1.
 *
 * @param costShare the weight of g, the cost so far
 * @param secondShare the weight in the estimate of the second h, scaled to h
 * @param alternativeShare the weight in the estimate of the alternative h, scaled to h
 * @param tiePenalty a penalty, in typical steps, of this x ln(1 + earlier states of the layer with the same estimates)
 * @param operatorReusePenalty a penalty of this x ln(1 + uses of the state's operator since the estimate last fell)
 * @param mostHelpful the most helpful moves from a state, beside the preferred ones
 * @param mostOthers the most moves that are not helpful
 * @param flat whether h counts steps, not costs
 */
public record BeamShape(
        double costShare,
        double secondShare,
        double alternativeShare,
        double tiePenalty,
        double operatorReusePenalty,
        int mostHelpful,
        int mostOthers,
        boolean flat) {

    /** The same ranking, for a beam that leaves out no move and so can prove. */
    BeamShape withAllMoves() {
        return new BeamShape(
                costShare, secondShare, alternativeShare, tiePenalty, operatorReusePenalty, 0, Integer.MAX_VALUE, flat);
    }

    boolean triesAllMoves() {
        return mostOthers == Integer.MAX_VALUE;
    }
}
