/**
 * The ways to a cheaper plan that need to know what each step reads and writes: reordering a plan, and replanning a
 * <em>window</em> of it as a small task. The rest of the methods are the engine's, in {@code search.bounded}.
 */
@NullMarked
package io.highwater.internal.planning.classical.improvement;

import org.jspecify.annotations.NullMarked;
