/** The ground task: what the SAS+ reader and the grounder produce, and the planner searches. */
@NullMarked
package io.highwater.internal.task;

import org.jspecify.annotations.NullMarked;
