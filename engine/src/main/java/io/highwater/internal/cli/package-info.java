/**
 * The command line: its entry point, its two parsers, and the commands {@code solve}, {@code translate} and
 * {@code validate}. It solves through the public API.
 *
 * <p>{@code Main} has a parser read the words by the command's syntax, and runs the command on the main thread. The
 * commands are put together from {@code options} (what the user asked for), {@code report} (what the user is told) and
 * {@code supervision} (limits and signals). {@code batch} is the fourth command.
 */
@NullMarked
package io.highwater.internal.cli;

import org.jspecify.annotations.NullMarked;
