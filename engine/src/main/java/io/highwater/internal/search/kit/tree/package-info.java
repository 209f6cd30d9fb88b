/**
 * What the agile search, its scouts and the searches for cheaper solutions build their trees from.
 * A <em>node</em> is a stored state with one path
 * to it, and <em>g</em> is that path's cost. A <em>move</em> is a node with one of its operators; it is
 * <em>preferred</em> if the guide prefers that operator. Of a leap only the last state is stored, its
 * <em>landing</em>. A search <em>visits</em> a state when it first reaches it.
 */
@NullMarked
package io.highwater.internal.search.kit.tree;

import org.jspecify.annotations.NullMarked;
