package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Schedules work that waits for relations to grow. It runs in rounds, until no relation grows any more. */
final class Agenda {
    /** A unit of work. It is in the queue at most once, however many tuples it waits for. */
    abstract static class Job implements RelaxedConditions.Listener {
        final Agenda agenda;
        private boolean queued;

        Job(Agenda agenda) {
            this.agenda = agenda;
        }

        abstract void run();

        /** Runs the job again once the tuple is in the relation. */
        @Override
        public void missing(Relation relation, int[] terms, int[] binding) {
            Watch watch = agenda.watch(relation);
            int row = watch.awaited.add(terms, binding);
            if (row == watch.waiting.size()) {
                watch.waiting.add(new ArrayList<>(2));
            }
            watch.waiting.get(row).add(this);
        }

        /** Runs the job again once the relation has grown. */
        @Override
        public void missingAny(Relation relation) {
            agenda.watch(relation).waitingForAny.add(this);
        }
    }

    private static final class Watch {
        final Relation relation;
        final Relation awaited;
        /** The jobs that wait for each row of {@code awaited}. */
        final List<List<Job>> waiting = new ArrayList<>();

        final List<Job> waitingForAny = new ArrayList<>();
        /** The rows that have been reported to the waiting jobs. */
        int announced;

        Watch(Relation relation) {
            this.relation = relation;
            awaited = new Relation(relation.arity());
        }
    }

    private final IdentityHashMap<Relation, Watch> watches = new IdentityHashMap<>();
    private final Deque<Job> queue = new ArrayDeque<>();
    private final Set<Watch> touched = new LinkedHashSet<>();

    void schedule(Job job) {
        if (!job.queued) {
            job.queued = true;
            queue.add(job);
        }
    }

    /** Notes that rows may have been added to the relation. */
    void touch(Relation relation) {
        touched.add(watch(relation));
    }

    void run() {
        while (!queue.isEmpty()) {
            while (!queue.isEmpty()) {
                Interrupts.poll();
                Job job = queue.remove();
                job.queued = false;
                job.run();
            }
            for (Watch watch : touched) {
                announce(watch);
            }
            touched.clear();
        }
    }

    private void announce(Watch watch) {
        Relation relation = watch.relation;
        if (watch.announced < relation.size()) {
            wake(watch.waitingForAny);
        }
        int[] tuple = new int[relation.arity()];
        for (int row = watch.announced; row < relation.size() && !watch.waiting.isEmpty(); row++) {
            for (int column = 0; column < tuple.length; column++) {
                tuple[column] = relation.get(row, column);
            }
            int awaited = watch.awaited.find(tuple, tuple);
            if (awaited >= 0) {
                wake(watch.waiting.get(awaited));
            }
        }
        watch.announced = relation.size();
    }

    private void wake(List<Job> jobs) {
        for (Job job : jobs) {
            schedule(job);
        }
        jobs.clear();
    }

    private Watch watch(Relation relation) {
        Watch watch = watches.get(relation);
        if (watch == null) {
            watch = new Watch(relation);
            watches.put(relation, watch);
        }
        return watch;
    }
}
