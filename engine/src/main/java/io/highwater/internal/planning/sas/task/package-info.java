/** The ground task: what the SAS+ reader and the grounder produce, and the planner searches. */
@NullMarked
package io.highwater.internal.planning.sas.task;

import org.jspecify.annotations.NullMarked;
