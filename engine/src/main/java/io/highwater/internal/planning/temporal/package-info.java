/**
 * The model of temporal planning: PDDL 2.1, level 3, with timed initial literals. Most temporal tasks are classical or numeric
 * ones with a schedule on top. So the search is for a <em>sequence</em> of the operators of such an <em>untimed</em> task, which
 * then gets its earliest times.
 *
 * <pre>
 *   lifted --translation--> untimed task --> schedule --> space --> heuristics --> guidance --> improvement
 * </pre>
 */
@NullMarked
package io.highwater.internal.planning.temporal;

import org.jspecify.annotations.NullMarked;
