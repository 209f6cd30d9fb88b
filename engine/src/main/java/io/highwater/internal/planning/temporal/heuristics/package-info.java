/** The relaxation of a temporal task, in which each fact has an earliest time. {@code TimedRelaxedPlan} explores it. */
@NullMarked
package io.highwater.internal.planning.temporal.heuristics;

import org.jspecify.annotations.NullMarked;
