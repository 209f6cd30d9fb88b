/**
 * {@code highwater batch}, which solves many problems in one process.
 *
 * <p>An <em>entry</em> is a line of stdin or a named file, as it came. A <em>request</em> is the problem, options and
 * limits that it asks for, and its <em>answer</em> is one line of JSON. A <em>ticket</em> follows an entry from when it
 * is read until it is answered. An <em>attempt</em> is one run of the planner for a ticket, and is <em>preparing</em>
 * until its search starts. A <em>job</em> is the right to run an attempt, and a <em>lease</em> is an attempt's claim on
 * the heap. An attempt that ran out of heap that others may have taken is <em>crowded out</em>, and the next is a
 * <em>retry</em>.
 *
 * <p>One thread reads the {@code RequestReader} into the {@code RequestQueue}. The main thread takes tickets from there, and
 * starts each {@code Attempt} on a thread of its own.
 */
@NullMarked
package io.highwater.internal.cli.batch;

import org.jspecify.annotations.NullMarked;
