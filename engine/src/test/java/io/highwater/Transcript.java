package io.highwater;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;

/** Keeps what a run tells. It checks that this comes on the thread that made it, that bounds rise, and that costs fall. */
class Transcript implements Listener {
    final List<String> warnings = new ArrayList<>();
    double lowerBound;
    double cost = Double.POSITIVE_INFINITY;

    private final Thread caller = Thread.currentThread();

    /** One that listens for the workers has the run skip its quick start. */
    static Transcript of(boolean skipsQuickStart) {
        return !skipsQuickStart
                ? new Transcript()
                : new Transcript() {
                    @Override
                    public void onWorkerStart(int worker) {}
                };
    }

    void onSolution(Solution<?, ?> solution) {
        assertSame(caller, Thread.currentThread());
        assertTrue(solution.cost() < cost, solution.cost() + " after " + cost);
        cost = solution.cost();
    }

    @Override
    public void onLowerBound(double bound) {
        assertSame(caller, Thread.currentThread());
        assertTrue(bound > lowerBound, "the bound " + bound + " after " + lowerBound);
        lowerBound = bound;
    }

    @Override
    public void onWarning(String message) {
        assertSame(caller, Thread.currentThread());
        warnings.add(message);
    }

    @Override
    public void onProgress(Statistics statistics) {
        assertSame(caller, Thread.currentThread());
    }
}
