/**
 * Gets FF's vector kernel ready for use. A <em>program</em> is a task's equations in the form that the kernel reads.
 * The kernel is <em>warm</em> once the JVM's optimising compiler has compiled it; until then it is slower than scalar
 * code. {@code VectorWarmUp} hands out a program only when the kernel is warm, and {@code ReadyPrograms} at once.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.ff.warmup;

import org.jspecify.annotations.NullMarked;
