package io.highwater.internal.planning.classical.heuristics;

import io.highwater.internal.planning.classical.space.PackedTask;

/**
 * The work of evaluating states, by a model of the task. It is the same whichever kernel runs: a batch is charged as if
 * the cheaper one did.
 *
 * @param perState on the scalar kernel
 * @param perBatch on the vector kernel, for up to {@link #BATCH} states, beside the part that each of them takes alone
 * @param perLane that part
 */
public record EvaluationWork(long perState, long perBatch, long perLane) {
    public static final int BATCH = 64;

    /** The inputs that a core's own cache holds. The scalar kernel takes twice as long for the others. */
    private static final long CACHED_INPUTS = 100_000;

    /** For a heuristic on a circuit of this many inputs, or none. The scalar kernel reads only some of them. */
    static EvaluationWork of(PackedTask task, long circuitSize, long readByScalar, boolean hasVectorKernel) {
        long perLane = task.loadWork() + 2L * task.task().goal().size();
        long perState = perLane + 3 * readByScalar + 3 * Math.max(0, readByScalar - CACHED_INPUTS);
        return new EvaluationWork(perState, hasVectorKernel ? 12 * circuitSize : BATCH * perState, perLane);
    }

    /** The same for a scalar kernel that does this much work of an explorer, which counts about the ints that it reads. */
    EvaluationWork withScalar(long explorerWork) {
        return new EvaluationWork(perLane + 2 * explorerWork, perBatch, perLane);
    }

    public long of(int states) {
        return Math.min(states * perState, (states + BATCH - 1) / BATCH * perBatch + states * perLane);
    }

    /** How many states are worth evaluating together. */
    public int batchSize() {
        return of(BATCH) < BATCH / 2 * perState ? BATCH : 1;
    }
}
