/**
 * The states of a temporal task. What can follow a sequence of steps depends on its times, and so on the whole sequence. A
 * <em>timed state</em> is therefore a state of the untimed task with one more word, which names a {@code History}. Sequences to
 * one untimed state share a history, unless the later one is better placed in time.
 */
@NullMarked
package io.highwater.internal.planning.temporal.space;

import org.jspecify.annotations.NullMarked;
