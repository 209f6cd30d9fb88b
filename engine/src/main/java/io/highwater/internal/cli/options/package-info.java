/**
 * What the user asked for. An <em>option</em> is a named setting such as {@code --threads}. A command's <em>syntax</em>
 * is its options and its help, and its <em>arguments</em> are one command line, split into options and file names. Each
 * other class checks one group of arguments, and throws a {@code UsageException} that says what to change.
 */
@NullMarked
package io.highwater.internal.cli.options;

import org.jspecify.annotations.NullMarked;
