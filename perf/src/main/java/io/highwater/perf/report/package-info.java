/**
 * Reports on an experiment. {@code Results} groups the records by task and configuration; {@code Overview} and
 * {@code Ratios} compute {@code Table}s from them; {@code Markdown}, {@code Csv} and {@code Html} write those out, the
 * last with plots. Names are the user's text, and each format escapes them.
 */
@NullMarked
package io.highwater.perf.report;

import org.jspecify.annotations.NullMarked;
