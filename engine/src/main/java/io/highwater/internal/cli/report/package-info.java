/**
 * What the user is told. A run's <em>findings</em> are the task's size and the plans so far. Its <em>report</em> is the
 * findings and the statistics at its end, written as text or as JSON. A <em>failure</em> is an exception as a message
 * and an exit code. All text goes through the {@code Console}.
 */
@NullMarked
package io.highwater.internal.cli.report;

import org.jspecify.annotations.NullMarked;
