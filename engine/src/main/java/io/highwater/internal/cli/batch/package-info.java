/**
 * {@code highwater batch}, which solves many problems in one process. A <em>request</em> is one problem with its
 * options and limits, an <em>attempt</em> is one run of the planner on it, and its <em>answer</em> is one line of JSON.
 * A <em>job</em> is a thread that answers one request after another. A <em>lease</em> is an attempt's claim on the heap
 * that the jobs share.
 */
@NullMarked
package io.highwater.internal.cli.batch;

import org.jspecify.annotations.NullMarked;
