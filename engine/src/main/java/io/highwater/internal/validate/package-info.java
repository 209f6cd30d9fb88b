/**
 * Checks plans. Both validators are plain interpreters that share no logic with the grounder or the search, so that
 * they can catch a fault in either.
 */
@NullMarked
package io.highwater.internal.validate;

import org.jspecify.annotations.NullMarked;
