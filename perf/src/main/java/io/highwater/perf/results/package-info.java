/** The results file: JSON Lines, one {@link io.highwater.perf.results.RunRecord} a run. See docs/experiments.md. */
@NullMarked
package io.highwater.perf.results;

import org.jspecify.annotations.NullMarked;
