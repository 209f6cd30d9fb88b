/**
 * Says why a run has no plan. A <em>miss</em> is a search's {@link io.highwater.internal.search.run.Approach}: its way to the state that
 * came nearest. {@code Postmortem} keeps the best miss of a run, and has a report written on it in the time that there is.
 */
@NullMarked
package io.highwater.internal.planning.diagnosis;

import org.jspecify.annotations.NullMarked;
