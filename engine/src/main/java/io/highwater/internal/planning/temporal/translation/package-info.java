/**
 * Rewrites a temporal task as an <em>untimed</em> one, which is classical or numeric. Each of its actions has a {@code Role}.
 *
 * <p>A durative action is <em>compressed</em> if one action stands for its start and its end together, and otherwise
 * <em>split</em>. {@code Splitting} chooses, {@code Compression} joins the two, and {@code Untiming} writes the task. Two things
 * leave the untimed task altogether, since the schedule can see to them: {@code TimeWindows} and {@code Pools}.
 */
@NullMarked
package io.highwater.internal.planning.temporal.translation;

import org.jspecify.annotations.NullMarked;
