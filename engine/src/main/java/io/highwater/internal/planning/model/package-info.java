/**
 * What the solver needs of a kind of task. A <em>model</em> is one task, which can price and validate its plans. It is
 * <em>compiled</em> into a <em>search task</em>, whose states are packed. That gives each search its <em>input</em>:
 * the problem, with the tables and threads that live as long as the search does.
 *
 * <p>Pruning, shortening and improvement are optional. Each is a default method that does nothing, so what a model does
 * not offer is off.
 */
@NullMarked
package io.highwater.internal.planning.model;

import org.jspecify.annotations.NullMarked;
