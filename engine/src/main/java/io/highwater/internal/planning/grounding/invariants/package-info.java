/**
 * Finds <em>invariants</em>: claims that at most one atom of a set is ever true. A candidate is <em>balanced</em> for an
 * action if each atom that the action adds to the set comes with the deletion of another. Two adds <em>collide</em> if
 * they can put different atoms into one set.
 */
@NullMarked
package io.highwater.internal.planning.grounding.invariants;

import org.jspecify.annotations.NullMarked;
