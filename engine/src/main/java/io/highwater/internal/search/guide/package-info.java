/**
 * What the agile search is told of a state, whatever the kind of task. A <em>guide</em> is one worker's source of it.
 *
 * <p><em>Suggestions</em> are the operators that look promising in a state, and a <em>leap</em> follows them for many
 * steps. A <em>feature</em> is something that is true of a state, named by a small number. <em>Notes</em> are what the
 * guide remembers of a path. The state in <em>focus</em> is the one that the guide has last looked at.
 */
@NullMarked
package io.highwater.internal.search.guide;

import org.jspecify.annotations.NullMarked;
