package io.highwater.internal.search.kit.portfolio;

/**
 * Tells when a search is plainly running out of new states. Its <em>backlog</em> is the moves that it has queued and not
 * played. While there is no end of states in sight, that grows about in step with the evaluations.
 */
public final class Exhaustion {
    private long evaluations;
    private long backlog;
    private boolean isNear;

    /** Takes the search's totals, now and then. */
    public void sample(long newEvaluations, long newBacklog) {
        double lately = (double) (newBacklog - backlog) / (double) Math.max(1, newEvaluations - evaluations);
        double overall = (double) newBacklog / (double) Math.max(1, newEvaluations);
        isNear = newEvaluations > evaluations && overall < 1 && lately < overall * 2 / 3;
        evaluations = newEvaluations;
        backlog = newBacklog;
    }

    /** Whether the backlog is below one move for each evaluation, and has lately grown at under two thirds of that rate. */
    public boolean isNear() {
        return isNear;
    }
}
