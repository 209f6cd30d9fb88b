/**
 * What events read and change, whatever the state. That decides which steps of a plan must keep their order. A
 * <em>resource</em> is an atom or a number that can change, and an event's <em>footprint</em> is the resources that it may touch.
 */
@NullMarked
package io.highwater.internal.planning.plans.footprints;

import org.jspecify.annotations.NullMarked;
