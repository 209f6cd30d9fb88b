package io.highwater.internal.search.bounded.beam;

/**
 * What has happened in a {@link Beam}, or in a part of it.
 *
 * @param lowestDropped the least g + lower bound of a node whose successors were not all tried. No solution is below both this
 *     and the target's bound
 * @param wasFull whether any was dropped for lack of width
 * @param hasRevisited whether a node was beaten by one of an earlier layer
 * @param remembered the expanded nodes that are kept for that
 */
public record Course(
        double lowestDropped, boolean wasFull, boolean hasRevisited, float lowestEstimate, long remembered) {
    static final Course START = new Course(Double.POSITIVE_INFINITY, false, false, Float.POSITIVE_INFINITY, 0);

    Course and(Course other) {
        return new Course(
                Math.min(lowestDropped, other.lowestDropped),
                wasFull || other.wasFull,
                hasRevisited || other.hasRevisited,
                Math.min(lowestEstimate, other.lowestEstimate),
                remembered + other.remembered);
    }
}
