/**
 * Timed states as the engine's problems. {@code TimedProblem} is for a first plan, where times can make a sequence fail, and
 * goes by the untimed task's guide. {@code CompletionProblem} is for the rest of a plan that should end soon.
 */
@NullMarked
package io.highwater.internal.planning.temporal.guidance;

import org.jspecify.annotations.NullMarked;
