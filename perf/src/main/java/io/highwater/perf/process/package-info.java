/** Starting, pinning, limiting and ending other programs. It needs Linux: /proc, setsid and taskset. */
@NullMarked
package io.highwater.perf.process;

import org.jspecify.annotations.NullMarked;
