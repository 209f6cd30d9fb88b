/** Small things that the other packages share. */
@NullMarked
package io.highwater.perf.support;

import org.jspecify.annotations.NullMarked;
