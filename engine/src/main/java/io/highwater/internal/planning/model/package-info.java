/**
 * What the models of all kinds of task share: the user's choice of a heuristic, and the answer, which is a plan that has
 * been replayed against the task as it was written.
 */
@NullMarked
package io.highwater.internal.planning.model;

import org.jspecify.annotations.NullMarked;
