/** Profiling a search with async-profiler. */
@NullMarked
package io.highwater.perf.profile;

import org.jspecify.annotations.NullMarked;
