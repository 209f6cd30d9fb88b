/**
 * Lays any planner's plan out in time, for a picture of it. {@code PlanLayout} is the result, and the place to start. A step
 * <em>waits for</em> the latest earlier event that it interferes with, and the <em>critical path</em> follows that from the last end.
 */
@NullMarked
package io.highwater.internal.planning.plans.layout;

import org.jspecify.annotations.NullMarked;
