package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.temporal.guidance.TimedProblem;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.solver.SearchInput;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** The input of a search over timed states. The untimed task's own input supplies the guidance. */
final class TimedInput implements SearchInput {
    private final SearchInput untimed;
    private final TimedProblem problem;

    TimedInput(TemporalTask task, SearchInput untimed) {
        this.untimed = untimed;
        problem = new TimedProblem(task, untimed.problem());
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public IntList original(IntList path) {
        return problem.sequenceOf(path);
    }

    /** The model's {@link Polishing} does that. */
    @Override
    public IntList shorten(IntList path, WorkClock clock, Consumer<IntList> receiver) {
        return path;
    }

    @Override
    public void close() {
        untimed.close();
    }
}
