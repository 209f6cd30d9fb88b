/**
 * The start of a search, on the caller's thread and in a few arrays on the heap. Most searches of a user's problem end
 * here, in less time than starting a thread would take. One that does not is handed to the parallel searches as {@link
 * io.highwater.internal.search.Explored}, and nothing is done twice.
 */
@NullMarked
package io.highwater.internal.search.small;

import org.jspecify.annotations.NullMarked;
