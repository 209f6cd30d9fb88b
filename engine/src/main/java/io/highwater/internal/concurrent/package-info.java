/**
 * The concurrent structures. They hold ids, priorities and packed words, and know nothing of search.
 *
 * <p>{@code Closed} is a hash set that gives each distinct state an id and a record in a {@code StateStore}: a {@code
 * StateArena} for the eager searches, and {@code MarkedStates} for the agile one. Two priority queues order ids: {@code
 * Open} exactly, with one producer at a time, and {@code ShardedQueue} approximately, with a shard for each thread.
 * {@code CombiningLock} is the only lock, and {@code Quiescence} detects termination.
 *
 * <p>What grows with a search lies off the heap, in blocks from {@code NativeMemory}, and must be closed once no thread
 * uses it.
 */
@NullMarked
package io.highwater.internal.concurrent;

import org.jspecify.annotations.NullMarked;
