/** A ground task as a state space: packed states, axioms and successor generation. */
@NullMarked
package io.highwater.internal.planning;

import org.jspecify.annotations.NullMarked;
