package io.highwater.internal.improvement;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.Core;
import java.util.List;

/** One worker of the improvement phase. It gives its methods turns by a {@link Schedule}. */
final class ImprovementWorker implements Core.Stepper {
    private static final long TURN_NANOS = 5_000_000;

    private final Improvement shared;
    private final Workshop shop;
    private final List<Method> methods;
    private final Schedule schedule;
    private int turn;
    private long turnStart = System.nanoTime();
    private double gainsBefore;

    ImprovementWorker(Improvement shared, Workshop shop, List<Method> methods) {
        this.shared = shared;
        this.shop = shop;
        this.methods = methods;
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
        } catch (MemoryExhaustedException | OutOfMemoryError e) {
            method.close();
        }
        long now = System.nanoTime();
        if (canWait && now - turnStart >= TURN_NANOS) {
            schedule.record(turn, method.share(), (double) (now - turnStart) / 1e9, shop.gains() - gainsBefore);

            gainsBefore = shop.gains();
            turn = schedule.next();
            turnStart = now;
        }
        if (shop.bound() == 0) {
            shared.proveOptimal();
        }
        return 1;
    }
}
