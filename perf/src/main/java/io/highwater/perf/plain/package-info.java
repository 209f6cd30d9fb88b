/** The library against what a user would write in its place: best-first search on a {@code PriorityQueue} and a {@code HashMap}. */
@NullMarked
package io.highwater.perf.plain;

import org.jspecify.annotations.NullMarked;
