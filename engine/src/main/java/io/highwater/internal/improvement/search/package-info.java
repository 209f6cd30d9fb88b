/**
 * The searches for a plan below a cost bound. Each runs on one thread.
 */
@NullMarked
package io.highwater.internal.improvement.search;

import org.jspecify.annotations.NullMarked;
