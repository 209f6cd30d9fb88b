/**
 * The ground numeric task. A <em>fluent</em> is a number that operators change, and an <em>update</em> is one such
 * change. A <em>comparison</em> asks that a formula over the fluents is positive, or not negative; the formula's value
 * is its <em>margin</em>.
 *
 * <p>The <em>skeleton</em> is the classical task that is left without the updates. It has a variable for each comparison,
 * which conditions read like any other and no operator sets.
 */
@NullMarked
package io.highwater.internal.planning.numeric.task;

import org.jspecify.annotations.NullMarked;
