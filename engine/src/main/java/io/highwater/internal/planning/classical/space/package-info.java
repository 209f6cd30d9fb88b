/**
 * A ground task as a state space. A <em>packed</em> state holds each primary variable in a few bits of a few longs; a
 * <em>view</em> unpacks it to one fact for each variable, and computes the derived ones from the axioms.
 */
@NullMarked
package io.highwater.internal.planning.classical.space;

import org.jspecify.annotations.NullMarked;
