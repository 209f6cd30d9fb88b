/**
 * What more threads gain on this machine. A <em>case</em> is a task with the flags of a search. A <em>round</em> runs it on
 * three <em>sides</em>: on one thread, as several one-thread processes at the same moment, and on as many threads.
 * The processes show what the CPUs can give at best, since CPUs share caches, memory and power.
 */
@NullMarked
package io.highwater.perf.scaling;

import org.jspecify.annotations.NullMarked;
