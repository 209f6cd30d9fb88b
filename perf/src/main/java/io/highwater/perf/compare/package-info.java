/**
 * Checks that two builds of Highwater search alike. {@code Build} has one of them solve the tasks, an {@code Answer} is
 * what it said of one task, and a {@code Verdict} sets two answers side by side.
 */
@NullMarked
package io.highwater.perf.compare;

import org.jspecify.annotations.NullMarked;
