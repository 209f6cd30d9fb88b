/**
 * What the user is told. A run's <em>report</em> is the task's size, the plans and the statistics at its end,
 * written as text or as JSON. A <em>failure</em> is an exception as a message
 * and an exit code. All text goes through the {@code Console}.
 */
@NullMarked
package io.highwater.internal.cli.report;

import org.jspecify.annotations.NullMarked;
