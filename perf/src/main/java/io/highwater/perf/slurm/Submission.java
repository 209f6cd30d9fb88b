package io.highwater.perf.slurm;

import io.highwater.perf.experiment.Ledger;
import io.highwater.perf.experiment.Run;
import io.highwater.perf.support.Directories;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A job array that has been handed to Slurm, and the runs that it still owes. */
final class Submission {
    private final JobArray array;
    private final Map<Integer, Run> outstanding;
    private boolean absentBefore;
    private boolean seenInQueue;

    Submission(JobArray array) throws IOException {
        this.array = array;
        outstanding = array.outstanding();
    }

    Collection<Run> outstanding() {
        return outstanding.values();
    }

    boolean seenInQueue() {
        return seenInQueue;
    }

    /**
     * Collects the records that have arrived, and tells whether the array is over. It must be missing from the queue
     * twice running before a run counts as lost, because a shared file system can show a record late.
     */
    boolean settle(Set<String> queuedNames, Ledger ledger) throws IOException {
        for (int index : List.copyOf(outstanding.keySet())) {
            if (array.collect(index, ledger)) {
                outstanding.remove(index);
            }
        }
        boolean absent = !queuedNames.contains(array.name());
        boolean over = absent && (absentBefore || outstanding.isEmpty());
        absentBefore = absent;
        seenInQueue |= !absent;
        if (over) {
            for (Map.Entry<Integer, Run> lost : outstanding.entrySet()) {
                ledger.say("Lost " + lost.getValue().key() + ": its job ended without a record; "
                        + array.lastWords(lost.getKey()));
            }
            Directories.delete(array.directory());
        }
        return over;
    }
}
