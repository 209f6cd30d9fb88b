/**
 * Control of the whole process: its time, memory, signals and CPUs. The <em>watchdog</em> is a thread that shows
 * progress, and ends the process at a limit or a signal, in whatever phase it is. A <em>restart</em> replaces the
 * process by one with a larger heap. <em>Pinning</em> binds each worker to one CPU.
 */
@NullMarked
package io.highwater.internal.cli.supervision;

import org.jspecify.annotations.NullMarked;
