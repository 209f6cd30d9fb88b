/**
 * Work on a given plan, without a heuristic: dropping, reordering and bypassing its steps, and cutting windows from it.
 */
@NullMarked
package io.highwater.internal.planning.classical.improvement.plan;

import org.jspecify.annotations.NullMarked;
