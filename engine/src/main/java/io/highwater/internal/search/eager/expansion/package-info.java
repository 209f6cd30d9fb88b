/**
 * The two halves of an expansion, which eager workers and their look-ahead both use: generating and storing a state's
 * successors, and evaluating them. An <em>edge</em> is a stored successor with the operator that leads to it, and a
 * successor is <em>fresh</em> if it is stored for the first time. Nothing
 * here opens a state.
 */
@NullMarked
package io.highwater.internal.search.eager.expansion;

import org.jspecify.annotations.NullMarked;
