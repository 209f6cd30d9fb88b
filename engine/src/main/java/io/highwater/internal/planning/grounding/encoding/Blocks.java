package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.util.Fork;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Shares the writing of a long table among threads. They go in rounds, each with one <em>block</em> of rows. The calling
 * thread writes its block straight into the table and then appends the others' in order, so the table is the same for any
 * number of threads, and little memory is added.
 */
final class Blocks {
    /** Writes rows. One thread uses an instance. */
    interface Writer {
        void write(int from, int to) throws InputException;

        /** Moves what a helper has written to the end of the table. The calling thread does this. */
        void handOver();
    }

    /** The rows in a block: enough to repay starting a thread many times over. */
    static final int ROWS = 1 << 15;

    private Blocks() {}

    /** How many helpers are worth having for so many rows. */
    static int helpers(int rows, int threads) {
        return Math.max(0, Math.min(threads, rows / ROWS) - 1);
    }

    static void write(int rows, Writer own, List<? extends Writer> helpers) throws InputException {
        for (int from = 0; from < rows; from += ROWS * (helpers.size() + 1)) {
            List<Fork<Optional<InputException>>> forks = new ArrayList<>();
            for (int i = 0; i < helpers.size(); i++) {
                int start = Math.min(rows, from + (i + 1) * ROWS);
                forks.add(start(helpers.get(i), start, Math.min(rows, start + ROWS)));
            }
            own.write(from, Math.min(rows, from + ROWS));
            for (int i = 0; i < helpers.size(); i++) {
                Optional<InputException> fault = forks.get(i).get();
                if (fault.isPresent()) {
                    throw fault.get();
                }
                helpers.get(i).handOver();
            }
        }
    }

    private static Fork<Optional<InputException>> start(Writer helper, int from, int to) {
        return Fork.of(
                () -> {
                    try {
                        helper.write(from, to);
                        return Optional.empty();
                    } catch (InputException e) {
                        return Optional.of(e);
                    }
                },
                true);
    }
}
