/**
 * Plans that end sooner, or have a better metric, by local search. {@code Rescheduling} keeps a plan and tries changes to it. Most
 * are a {@code Replanning}: {@code Removal} takes a part of the plan away, and a search that sees time completes the rest.
 */
@NullMarked
package io.highwater.internal.planning.temporal.improvement;

import org.jspecify.annotations.NullMarked;
