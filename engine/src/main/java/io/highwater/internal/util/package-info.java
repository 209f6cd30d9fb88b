/** Flat lists and graph algorithms on ints. */
@NullMarked
package io.highwater.internal.util;

import org.jspecify.annotations.NullMarked;
