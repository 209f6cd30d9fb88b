package io.highwater.internal.search;

/**
 * The structures that the workers of one agile search share.
 *
 * <p>The agile search is greedy search with deferred evaluation, after Richter and Westphal's LAMA: a successor waits in
 * the {@link Alternation} under its parent's estimates, and is generated and evaluated only when its turn comes. Each
 * {@link AgileWorker} takes enough turns at once to fill its lanes.
 */
final class AgileCore extends Core {
    final GuidedProblem problem;
    final AgileOptions options;
    final Alternation alternation;

    /** A state's notes are its guide's, or in a bounded search its g. */
    AgileCore(GuidedProblem problem, AgileOptions options, Ending ending, Tallies tallies) {
        super(
                problem.stateWords(),
                options.isBounded() ? 1 : problem.noteWords(),
                options.memoryBudget(),
                ending,
                tallies);
        this.problem = problem;
        this.options = options;
        alternation = new Alternation(options, memory, Math.max(16, segmentBytes / 16), ending);
    }

    @Override
    Stepper newWorker(int index) {
        return new AgileWorker(this, index);
    }

    @Override
    public void close() {
        alternation.close();
        super.close();
    }
}
