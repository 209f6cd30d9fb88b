package io.highwater.internal.planning.pddl.task;

import java.util.List;

/**
 * What is known of why a run has no plan, before any report on its search.
 *
 * @param text whole sentences
 * @param isDiagnosis whether it goes down to the cause, so that a report could add nothing
 * @param culprits the literals of the goal that it blames, as PDDL
 */
public record NoPlanReason(String text, boolean isDiagnosis, List<String> culprits) {
    /** One that blames no goal, and leaves room for a report. */
    public static NoPlanReason of(String text) {
        return new NoPlanReason(text, false, List.of());
    }
}
