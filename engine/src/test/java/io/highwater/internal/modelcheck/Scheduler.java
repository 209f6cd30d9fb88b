package io.highwater.internal.modelcheck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Runs the threads of a scenario one at a time. The thread whose turn it is asks the schedule itself, so only a switch
 * costs a system call. The semaphores that pass the turn also order all accesses to this class's fields.
 */
public final class Scheduler implements AutoCloseable {
    /** A run with more accesses counts as one that never ends. */
    private static final int MAX_ACCESSES = 2_000_000;

    /** How far each access advances the time that instrumented code sees. */
    private static final long NANOS_PER_ACCESS = 20_000;

    private final Actor[] actors = new Actor[Scenario.THREADS];
    private final Semaphore ended = new Semaphore(0);
    private Scenario scenario;
    private Schedule schedule;
    private int running;
    private int accesses;
    private Throwable failure;

    Scheduler() {
        for (int thread = 0; thread < actors.length; thread++) {
            actors[thread] = new Actor(thread);
            actors[thread].setDaemon(true);
            actors[thread].start();
        }
    }

    /** Instrumented code calls this before each access. */
    public static void access() {
        if (Thread.currentThread() instanceof Actor actor) {
            actor.offerTurn(false);
        }
    }

    /** A scenario calls this when its thread can do nothing until another has. */
    public static void idle() {
        ((Actor) Thread.currentThread()).offerTurn(true);
    }

    /** Instrumented code calls this in place of {@link System#nanoTime}. */
    public static long nanoTime() {
        return Thread.currentThread() instanceof Actor actor ? actor.now() : 0;
    }

    /** Runs, checks and closes a scenario. The label says in a failure which run it was. */
    void run(Scenario scenario, Schedule schedule, String label) throws InterruptedException {
        this.scenario = scenario;
        this.schedule = schedule;
        running = (1 << actors.length) - 1;
        accesses = 0;
        failure = null;
        actors[schedule.choose(running)].turn.release();
        // The memory of a run that hangs is not freed, since its threads may yet use it.
        assertTrue(ended.tryAcquire(1, TimeUnit.MINUTES), label + ": a thread is blocked");
        try (scenario) {
            if (failure == null) {
                scenario.check();
            }
        } catch (RuntimeException | AssertionError e) {
            fail(e);
        }
        if (failure != null) {
            throw new AssertionError(label + ": " + failure, failure);
        }
    }

    /** The accesses of the last run. */
    int accesses() {
        return accesses;
    }

    private void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    @Override
    public void close() {
        for (Actor actor : actors) {
            actor.interrupt();
        }
    }

    private final class Actor extends Thread {
        private final int index;
        private final Semaphore turn = new Semaphore(0);

        Actor(int index) {
            super("model-checked-" + index);
            this.index = index;
        }

        @Override
        public void run() {
            try {
                while (true) {
                    turn.acquire();
                    playPart();
                }
            } catch (InterruptedException e) {
                interrupt();
            }
        }

        private void playPart() {
            try {
                scenario.run(index);
            } catch (RuntimeException | Error e) {
                fail(e);
            }
            running = others();
            if (running == 0) {
                ended.release();
            } else {
                actors[failure == null ? schedule.choose(running) : Schedule.member(running, 0)].turn.release();
            }
        }

        void offerTurn(boolean idle) {
            if (++accesses > MAX_ACCESSES) {
                throw new AssertionError("no end after " + MAX_ACCESSES + " accesses");
            }
            if (failure == null) {
                int next = idle ? schedule.atIdle(index, others()) : schedule.atAccess(index, others());
                if (next != index) {
                    actors[next].turn.release();
                    turn.acquireUninterruptibly();
                }
            }
            if (failure != null) {
                throw new IllegalStateException("another thread has failed");
            }
        }

        long now() {
            return accesses * NANOS_PER_ACCESS;
        }

        private int others() {
            return running & ~(1 << index);
        }
    }
}
