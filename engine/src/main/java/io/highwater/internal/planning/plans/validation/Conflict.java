package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.plans.WrittenPlan;

/**
 * Two steps with one time stamp that interfere. They are counted from the first step with that stamp.
 *
 * @param subject the atom, value or variable that {@code other} changes
 * @param reads whether {@code step} reads it; if not, it changes it in another way
 */
record Conflict(int step, int other, String subject, boolean reads) {
    /** The verdict on a plan whose steps with this stamp begin at the index {@code first}. */
    Verdict verdict(WrittenPlan plan, int first) {
        WrittenPlan.Step rival = plan.steps().get(first + other);
        return Verdict.failedStep(
                plan,
                first + step,
                "it interferes with (" + rival.name() + ") on line " + rival.line()
                        + ", which has the same time stamp: "
                        + (reads
                                ? "that step changes " + subject + ", which this one reads"
                                : "both change " + subject));
    }
}
