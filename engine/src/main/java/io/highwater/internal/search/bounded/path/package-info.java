/**
 * Changes to a given solution that need no heuristic: dropping steps, and bypassing them. Both see the problem through a
 * {@link io.highwater.internal.search.bounded.path.PathEditor}.
 */
@NullMarked
package io.highwater.internal.search.bounded.path;

import org.jspecify.annotations.NullMarked;
