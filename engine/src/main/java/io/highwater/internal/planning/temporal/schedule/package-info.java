/**
 * Gives times to a sequence of the untimed task's operators. A {@code Step} is what an operator means in time, and a
 * {@code Network} keeps the earliest time of each step of a sequence that grows and shrinks at its end. Times are in {@code Ticks}.
 */
@NullMarked
package io.highwater.internal.planning.temporal.schedule;

import org.jspecify.annotations.NullMarked;
