/**
 * Beam search for a plan below a cost bound, on one thread, and what guides it.
 */
@NullMarked
package io.highwater.internal.planning.classical.improvement.search;

import org.jspecify.annotations.NullMarked;
