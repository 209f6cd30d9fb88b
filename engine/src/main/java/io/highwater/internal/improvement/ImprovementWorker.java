package io.highwater.internal.improvement;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.Core;
import io.highwater.internal.search.statistics.WorkerStatistics;
import java.util.List;
import java.util.SplittableRandom;

/** One worker of the improvement phase. It gives its methods turns by a {@link Schedule}. */
final class ImprovementWorker implements Core.Stepper {
    private static final long TURN_NANOS = 5_000_000;

    private final Improvement shared;
    private final int index;
    private final Schedule schedule;
    private MethodContext context;
    private List<Method> methods;
    private int turn;
    private long turnStart = System.nanoTime();
    private double gainsBefore;

    ImprovementWorker(Improvement shared, int index, WorkerStatistics statistics, SplittableRandom random) {
        this.shared = shared;
        this.index = index;
        context = new MethodContext(shared, statistics, random);
        methods = shared.methodsOf(index, context);
        schedule = new Schedule(methods.size());
    }

    /** The phase goes on from a plan, so there is nothing to open. */
    @Override
    public int seed() {
        return 0;
    }

    @Override
    public int doWork() {
        Method method = methods.get(turn);
        boolean canWait = true;
        try {
            canWait = method.step();
        } catch (MemoryExhaustedException e) {
            method.close();
        } catch (OutOfMemoryError e) {
            startAfresh();
        }
        long now = System.nanoTime();
        if (canWait && now - turnStart >= TURN_NANOS) {
            schedule.record(turn, method.share(), (double) (now - turnStart) / 1e9, context.gains() - gainsBefore);

            gainsBefore = context.gains();
            turn = schedule.next();
            turnStart = now;
        }
        if (context.bound() == 0) {
            shared.proveOptimal();
        }
        return 1;
    }

    /** Replaces the context and the methods. A full heap can stop any of them halfway through a change. */
    private void startAfresh() {
        for (int i = 0; i < methods.size(); i++) {
            methods.get(i).close();
        }
        context = new MethodContext(shared, context.statistics, context.random);
        methods = shared.methodsOf(index, context);
        gainsBefore = 0;
    }
}
