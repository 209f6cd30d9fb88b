/**
 * The model of classical planning: a ground task, from SAS+ or from PDDL. It joins the task to the heuristics, the
 * pruning, the improvement of plans and the validators, and offers all that a model can.
 */
@NullMarked
package io.highwater.internal.planning.classical;

import org.jspecify.annotations.NullMarked;
