/** What every reader shares: opening and decoding a user's file, and saying what is wrong with it. */
@NullMarked
package io.highwater.internal.planning.input;

import org.jspecify.annotations.NullMarked;
