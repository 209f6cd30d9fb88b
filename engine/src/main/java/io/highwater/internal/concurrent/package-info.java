/**
 * The concurrent structures. They hold ids, priorities and packed words, and know nothing of search.
 *
 * <p>{@link io.highwater.internal.concurrent.Closed} gives each distinct state an id and a record in the {@link
 * io.highwater.internal.concurrent.StateArena}. {@link io.highwater.internal.concurrent.Open} orders ids by priority.
 * Both live off the heap, in blocks from {@link io.highwater.internal.concurrent.NativeMemory}, and must be closed
 * once no thread uses them.
 */
@NullMarked
package io.highwater.internal.concurrent;

import org.jspecify.annotations.NullMarked;
