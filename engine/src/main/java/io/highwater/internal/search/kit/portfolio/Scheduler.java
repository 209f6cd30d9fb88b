package io.highwater.internal.search.kit.portfolio;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.WorkClock;
import java.util.List;

/**
 * Divides one worker's work among its jobs, by stride scheduling. Each job has a virtual time, and the one with the lowest
 * has the next <em>turn</em>. A turn adds {@code work / (share * (1 + heat))} to it. A job that is getting on is favoured
 * in one of two ways: its turn is <em>extended</em>, for free, or it gains <em>heat</em>, which decays while it works.
 */
public final class Scheduler extends CacheLinePadding implements AutoCloseable {
    private static final int NONE = -1;
    private static final double HOTTEST = 12;

    /** Heat decays by a factor of e in this share of the work so far. The decay slows down because gains get rarer. */
    private static final double COOLING_SHARE = 0.05;

    private static final long LEAST_COOLING = 100 * WorkClock.MILLISECOND;

    private final WorkClock clock;
    private final long turnWork;
    private final Job[] jobs;
    private final double[] times;
    private final double[] heat;
    private final long start;

    private int current;
    private long turnEnd;

    /** The urgent job, and the work that it has had outside its turns. */
    private int urgent = NONE;

    private long urgentWork;

    /** The start of the turn, moved on by each extension. */
    private long paidFrom;

    /** The first job has the first turn, and must never be finished. */
    public Scheduler(WorkClock clock, long turnWork, List<? extends Job> jobs) {
        this.clock = clock;
        this.turnWork = turnWork;
        this.jobs = jobs.toArray(new Job[0]);
        times = new double[jobs.size()];
        heat = new double[jobs.size()];
        start = clock.now();
        begin(0);
    }

    /** The job that takes the next step. */
    public Job current() {
        return jobs[isUrgentStepDue() ? urgent : current];
    }

    /**
     * Sets whether a job is <em>urgent</em>, as one at a time may be. It then does not wait for its turns: it also takes steps
     * during those of the first job, for as long as these add up to at most half of all work on the clock.
     */
    public void setUrgent(Job job, boolean isUrgent) {
        urgent = isUrgent ? indexOf(job) : NONE;
    }

    private boolean isUrgentStepDue() {
        return urgent != NONE && current == 0 && !jobs[urgent].isFinished() && 2 * urgentWork <= clock.now();
    }

    /** Has that job take a step, and returns whether there was one. */
    public boolean step() {
        if (isUrgentStepDue()) {
            long before = clock.now();
            boolean worked = jobs[urgent].step();
            urgentWork += clock.now() - before;
            return worked;
        }
        Job job = jobs[current];
        boolean worked = job.step();
        if ((clock.now() >= turnEnd && job.tryPause()) || (!worked && job.isFinished())) {
            endTurn();
        }
        return worked;
    }

    /** Lets the turn last for at least this much more work. */
    public void extendTurn(long work) {
        long extension = Math.max(0, clock.now() + work - turnEnd);
        turnEnd += extension;
        paidFrom += extension;
    }

    /** Adds to a job's heat: at least 1, for any gain. */
    public void addHeat(Job job, double amount) {
        int index = indexOf(job);
        heat[index] = Math.min(HOTTEST, heat[index] + Math.max(1, amount));
    }

    /** Gives the turn to the next job at once. */
    public void endTurn() {
        settle();
        begin(next());
    }

    /** The same, and counts the turn as a whole one. Otherwise a job that is waiting for other workers would get the next too. */
    public void forfeitTurn() {
        paidFrom = Math.min(paidFrom, clock.now() - turnWork);
        endTurn();
    }

    /** Gives the turn to the first job at once. */
    public void returnToFirst() {
        if (current != 0) {
            settle();
            begin(0);
        }
    }

    private int indexOf(Job job) {
        int index = 0;
        while (!jobs[index].equals(job)) {
            index++;
        }
        return index;
    }

    private void settle() {
        double work = (double) Math.max(1, clock.now() - paidFrom);
        if (heat[current] > 0) {
            heat[current] *= StrictMath.exp(
                    -work / Math.max((double) LEAST_COOLING, COOLING_SHARE * (double) (clock.now() - start)));
        }

        times[current] += work / (jobs[current].share() * (1 + heat[current]));
    }

    private int next() {
        int next = 0;
        for (int job = 1; job < jobs.length; job++) {
            next = times[job] < times[next] && !jobs[job].isFinished() ? job : next;
        }
        return next;
    }

    private void begin(int job) {
        current = job;
        paidFrom = clock.now();
        turnEnd = paidFrom + turnWork;
    }

    @Override
    public void close() {
        for (Job job : jobs) {
            job.close();
        }
    }
}
