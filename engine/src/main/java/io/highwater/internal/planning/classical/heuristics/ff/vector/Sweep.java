package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.END;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.END_TERM;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.FIRST_TERM;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.STEP;

/**
 * Computes h_add in all lanes. It lowers the costs with the {@link HotTerms} until those change nothing, and then checks
 * that no term at all can lower one. Any that can becomes hot, and the round is repeated. So the result does not depend on
 * which terms are hot, or on their order; only the work does. Nothing tracks which nodes changed: a branch that the CPU
 * cannot predict costs as much as several terms.
 *
 * <p>A finite cost is exact.
 */
final class Sweep {
    /** One sweep in this many notes which hot terms are still of use. */
    private static final int SAMPLE_PERIOD = 32;

    /** The hot terms are ordered anew after this x (nodes + hot terms) steps. */
    private static final int WORK_PER_ORDERING = 256;

    final HotTerms hot;

    /** The offset of the costs to start from: 0 for the nodes that a lane's state has, and infinite for the others. */
    final int initialCosts;

    private final SweepProgram program;
    private final Lanes lanes;
    private final Alignment alignment;
    private final int[] single = new int[STEP];
    private long sweeps;
    private long work;

    /** The costs must be the first vectors that the lanes allocate. */
    Sweep(Lanes lanes) {
        this.lanes = lanes;
        program = lanes.program;
        alignment = new Alignment(lanes);
        hot = new HotTerms(lanes);
        initialCosts = lanes.allocate(2 * program.nodeCount + 1) + lanes.offset(program.nodeCount + 1);
        lanes.fill(initialCosts, program.nodeCount, lanes.infinite);
    }

    void run() {
        // Sampling starts with the second sweep: the first finds an order, and the second shows which terms are of use
        // in it.
        boolean samples = ++sweeps % SAMPLE_PERIOD == 2;
        lanes.copy(initialCosts, 0, program.nodeCount);

        do {

            settle(samples);
        } while (heatMissedTerms());
        if (sweeps <= 2
                || work > (long) WORK_PER_ORDERING * (program.nodeCount + hot.terms.size())
                || (samples && hot.unordered() > hot.terms.size() / 8)) {

            work = 0;
            alignment.restore();
            hot.orderNodes();
            hot.orderTerms((int) sweeps);
        }
    }

    private void settle(boolean samples) {
        int[] steps = hot.steps;
        boolean lowered = true;
        while (lowered) {
            work += hot.terms.size();
            if (samples) {
                lowered = sample();
            } else {
                lanes.lower(steps, 0, hot.backward);
                lowered = lanes.lower(steps, hot.backward, hot.terms.size());
            }
        }
    }

    /** Takes all hot steps, and renews the terms that lower a cost. Returns whether a backward one did. */
    private boolean sample() {
        boolean lowered = false;
        for (int i = 0; i < hot.terms.size(); i++) {
            if (lanes.lower(hot.steps, i, i + 1)) {
                hot.renew(hot.terms.getInt(i), (int) sweeps);
                lowered = i >= hot.backward;
            }
        }
        return lowered;
    }

    /** Applies the terms that can still lower a cost, and makes them hot. Returns whether there were any. */
    private boolean heatMissedTerms() {
        int[] runs = program.runs;

        int run = lanes.nextLoweringRun(0);
        boolean missed = run != END;
        // A run that has been applied passes the check.
        for (; run != END; run = lanes.nextLoweringRun(run)) {
            for (int term = runs[run + FIRST_TERM]; term < runs[run + END_TERM]; term++) {
                program.copyStep(term, lanes.base, single, 0);
                if (lanes.lower(single, 0, 1)) {
                    hot.add(term, (int) sweeps);
                }
            }
        }
        return missed;
    }
}
