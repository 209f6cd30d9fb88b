/**
 * {@code highwater batch}, which solves many problems in one process.
 *
 * <p>A <em>request</em> is a problem with its options and limits, and its <em>answer</em> is one line of JSON. A problem
 * is <em>in preparation</em> while its task is read and ground, until its search starts.
 *
 * <p>One thread runs the {@code RequestReader}, and adds each {@code RawRequest} to the {@code RequestQueue} as a
 * {@code PendingRequest}. The main thread takes them from there, and gives each a thread. That thread checks the
 * {@code Request}, reserves memory in the {@code SharedHeap}, runs an {@code Attempt} and prints the {@code Answer}.
 */
@NullMarked
package io.highwater.internal.cli.batch;

import org.jspecify.annotations.NullMarked;
