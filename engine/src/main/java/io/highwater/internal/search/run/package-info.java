/**
 * One run of any search: its threads, its stored states and its end.
 *
 * <p>A state is <em>stored</em> once it has an id, and <em>opened</em> once it has a parent and waits for its turn. A
 * <em>worker</em> is one thread's part of a search, and the {@link io.highwater.internal.search.run.Core} is what the
 * workers share. A {@link io.highwater.internal.search.run.SearchRun} steps the workers until one of them decides the
 * {@link io.highwater.internal.search.run.Ending}.
 */
@NullMarked
package io.highwater.internal.search.run;

import org.jspecify.annotations.NullMarked;
