/**
 * The parts from which the agile search and the searches below a bound are put together: {@code tree} has the nodes,
 * {@code greedy} the one best-first loop, and {@code portfolio} the scheduler. The eager searches use none of them.
 */
@NullMarked
package io.highwater.internal.search.kit;

import org.jspecify.annotations.NullMarked;
