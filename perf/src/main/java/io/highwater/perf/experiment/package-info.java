/**
 * Running an experiment.
 *
 * <p>An {@code Experiment} lists its {@code Run}s and drops those that the results file already holds. A
 * {@code Scheduler} decides where and when the rest happen. The {@code Harness} performs one: it stages the task in a
 * {@code RunDirectory}, runs the planner, reads its {@code PlannerOutput} and asks the {@code Judge} for the outcome.
 * The record goes to the {@code Ledger}, which appends it and shows progress.
 */
@NullMarked
package io.highwater.perf.experiment;

import org.jspecify.annotations.NullMarked;
