package io.highwater;

import io.highwater.internal.platform.MemoryAlarm;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.solver.Solver;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The solver's host in a run of the public API: it takes the limits from the options, and reports to the listener. */
abstract class ListenerHost<A> implements Solver.Host<A> {
    /** A run has earned its threads at this age, reading and grounding included: they then add a few per cent to it. */
    private static final long SOLO_NANOS = 10_000_000;

    private final long startNanos = System.nanoTime();
    private final Options options;
    private final Listener listener;
    private final BackgroundRun background;

    /** Each search of a run may have the same thing to say. */
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    ListenerHost(Options options, Listener listener, BackgroundRun background) {
        this.options = options;
        this.listener = listener;
        this.background = background;
    }

    @Override
    public void warn(String message) {
        if (warnings.add(message)) {
            background.post(() -> listener.onWarning(message));
        }
    }

    @Override
    public void onLowerBound(double cost) {
        background.post(() -> listener.onLowerBound(cost));
    }

    @Override
    public void onWorkerStart(int worker) {
        listener.onWorkerStart(worker);
    }

    @Override
    public long soloNanos() {
        long left = SOLO_NANOS - (System.nanoTime() - startNanos);
        return left <= 0 || Overrides.has(listener, Listener.class, "onWorkerStart", int.class) ? 0 : left;
    }

    @Override
    public long memoryBudget() {
        return ApiMapping.memoryBudget(options);
    }

    @Override
    public long spareMemory() {
        return ApiMapping.spareMemory(options);
    }

    @Override
    public Environment newEnvironment(int workers) {
        return new Environment(
                workers, 1, BackgroundRun.nanosOf(options.workLimit()), MemoryAlarm::isRaised, this::warn);
    }

    @Override
    public boolean hasTimeLimit() {
        return Math.min(BackgroundRun.nanosOf(options.timeLimit()), BackgroundRun.nanosOf(options.workLimit()))
                < BackgroundRun.NO_LIMIT;
    }
}
