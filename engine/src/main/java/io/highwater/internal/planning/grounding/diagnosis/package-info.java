/**
 * Says why a goal does not hold, in the words of the PDDL task. A {@code World} is what counts as true: one state, or all that can
 * be reached from it when nothing is deleted. A {@code Need} is an atom or a comparison that fails there, and a {@code Candidate} is an
 * instance of an action that would meet it, with the needs that it <em>lacks</em> in turn. {@code CauseSearch} follows those to
 * a cause, and {@code GoalDiagnosis} words the result.
 */
@NullMarked
package io.highwater.internal.planning.grounding.diagnosis;

import org.jspecify.annotations.NullMarked;
