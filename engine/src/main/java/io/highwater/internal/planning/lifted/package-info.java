/**
 * Search without grounding everything, for PDDL tasks that have far more operators than a search will touch.
 *
 * <p>{@code GroundingBudget} stops a grounding that outgrows it. {@code Stages} then gives the solver one model after
 * another. A {@code PartialModel} is the task ground over a few of its objects. A {@code LiftedModel} is not ground at
 * all: its operators are found by joins, state by state. Its plan is shortened in a {@code PlanVicinity}.
 * The last stage is the whole ground task after all.
 */
@NullMarked
package io.highwater.internal.planning.lifted;

import org.jspecify.annotations.NullMarked;
