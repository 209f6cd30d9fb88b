/**
 * The search engine, which knows no planning. This package is its <em>contract</em>: what a {@link
 * io.highwater.internal.search.Problem} offers. Start there.
 *
 * <p>A <em>state</em> is a fixed number of longs. A <em>move</em> is one way out of a state, and its <em>operator</em> is
 * the number that names it: one that means the same in every state, or just its place among that state's successors. A
 * <em>path</em> is a list of operators from the initial state, and a <em>solution</em> is a path to a goal. <em>h</em>
 * estimates the distance to a goal, and a state whose h is infinite is a <em>dead end</em>.
 *
 * <p>A <em>guide</em> is one worker's source of all else that is known of a state. <em>Preferred operators</em> look
 * promising in it, and a <em>leap</em> follows them for many steps. A <em>feature</em> is something that is true of it,
 * named by a small number. <em>Path data</em> is what the guide remembers of the path to it. The state in <em>focus</em> is
 * the one that the guide has last looked at.
 *
 * <p>{@code solver} drives the searches: the paper's in {@code eager}, the default one in {@code agile}, and those for
 * cheaper solutions in {@code bounded}. {@code kit}, {@code run} and {@code statistics} have their common parts.
 */
@NullMarked
package io.highwater.internal.search;

import org.jspecify.annotations.NullMarked;
