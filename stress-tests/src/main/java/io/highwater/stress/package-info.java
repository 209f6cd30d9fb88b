/**
 * jcstress tests of the engine's production classes, with two actors each. A test lists the outcomes that its invariant
 * allows, and any other fails it.
 *
 * <p>{@link io.highwater.stress.Suite} runs them. {@link io.highwater.stress.Store} and {@link
 * io.highwater.stress.Scene} build the smallest structures that can show a race, and an arbiter closes them.
 */
@NullMarked
package io.highwater.stress;

import org.jspecify.annotations.NullMarked;
