package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.temporal.schedule.Steps;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.planning.temporal.translation.Untiming;

/** A temporal task in one {@link Stage}, ground. It is what all its searches share. Any thread may call. */
public final class TemporalTask {
    public final Untiming untiming;
    public final UntimedTask untimed;
    public final Steps steps;
    public final Omitted omitted;

    /** The fact that says that an invariant is broken, or -1 if none can be. */
    final int brokenFact;

    public TemporalTask(Untiming untiming, UntimedTask untimed, Steps steps) {
        this.untiming = untiming;
        this.untimed = untimed;
        this.steps = steps;
        omitted = new Omitted();
        Variables variables = untimed.skeleton().variables();
        int broken = -1;
        for (int variable = 0; variable < variables.count(); variable++) {
            if (variables.isDerived(variable)
                    && variables.get(variable).values().get(0).contains(Untiming.BROKEN)) {
                broken = variables.fact(variable, 0);
            }
        }
        brokenFact = broken;
    }

    /** Whether a sequence that works in the untimed task can fail for its times. */
    public boolean needsTimes() {
        return !untiming.hasOnlyWholeSteps()
                || !untiming.windows.predicates().isEmpty()
                || untiming.spans.stream()
                        .anyMatch(span -> span.readsDuration() && !span.durationIsAlways(value -> value.signum() > 0));
    }

    /** Whether an untimed state stands for a numeric effect that has failed. */
    boolean isFailure(long[] state) {
        Subgoals subgoals = untimed.subgoals();
        return subgoals != null && subgoals.task().isFailure(state);
    }

    /** The stage by whose rules plans are scheduled. */
    public Stage stageOfPlans() {
        return untiming.stage == Stage.EXHAUSTIVE ? Stage.SEPARATED : untiming.stage;
    }
}
