/**
 * The strategies that the agile search turns to when its main search stalls, and their scouts. Each strategy answers
 * one way of stalling: a <em>plateau</em> is a region of equal h, and a <em>false descent</em> leads to low h but to no
 * goal.
 */
@NullMarked
package io.highwater.internal.search.agile.scouts;

import org.jspecify.annotations.NullMarked;
