package io.highwater;

/**
 * Hears of a run as it goes. Every method does nothing unless overridden. All but {@link #onWorkerStart} are called on
 * the thread that started the run, which also watches the time limit, so keep them short. Whatever one throws ends the
 * run, and is thrown to its caller.
 */
public interface Listener {
    /**
     * Called about ten times a second.
     *
     * @param statistics the figures so far
     */
    default void onProgress(Statistics statistics) {}

    /**
     * Called for each doubtful place in the input, and for an option that cannot be honoured.
     *
     * @param message one or more lines of text
     */
    default void onWarning(String message) {}

    /**
     * Called once a planning task is read and ground in full. A lifted search may end without that.
     *
     * @param variables the task's number of variables
     * @param operators its number of operators
     * @param axioms its number of axioms
     */
    default void onGrounded(int variables, int operators, int axioms) {}

    /** Called when the search starts on a task that is not ground in full: see {@link Grounding}. */
    default void onLiftedSearch() {}

    /**
     * Called with each plan for a planning task.
     *
     * @param plan a plan that is cheaper than any before
     */
    default void onPlan(Plan plan) {}

    /**
     * Called when a search by cost has raised its {@linkplain Result#lowerBound lower bound}.
     *
     * @param bound no solution costs less
     */
    default void onLowerBound(double bound) {}

    /**
     * Called on a worker's own thread before it starts: the place to pin it to a CPU.
     *
     * @param worker its number, from 0
     */
    default void onWorkerStart(int worker) {}
}
