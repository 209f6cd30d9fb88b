package io.highwater.internal.improvement.search;

/**
 * How a {@link Beam} ranks states, and which moves it tries. No shape is best for every task.
 *
 * @param costShare the rank counts the cost so far times this, and the estimate once
 * @param landmarkShare the estimate is a mean of h and, with this weight, the landmark count on the scale of h
 * @param additiveShare the same for h_add
 * @param crowding the steps that a rank rises with the logarithm of the states before it that have the same estimates
 * @param boredom the same for how often its operator has been followed since the estimate last fell
 * @param mostHelpful the most helpful moves from a state, beside the relaxed plan's
 * @param mostOthers the most moves that are not helpful
 * @param flat whether h counts steps, not weights
 */
public record BeamShape(
        double costShare,
        double landmarkShare,
        double additiveShare,
        double crowding,
        double boredom,
        int mostHelpful,
        int mostOthers,
        boolean flat) {}
