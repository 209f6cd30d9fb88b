/**
 * A problem whose states are objects and whose costs are real, as each search sees it: a graph for the small search, a space
 * for beams, and a packed {@link io.highwater.internal.search.Problem} for all others. A move's operator is its place among the
 * state's moves.
 */
@NullMarked
package io.highwater.internal.search.objects;

import org.jspecify.annotations.NullMarked;
