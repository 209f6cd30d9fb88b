/**
 * The rules that tell the parallel searches apart. They follow Kuroiwa and Fukunaga (PUHF) and Shimoda and Fukunaga
 * (PUHF2-4, OBAT); {@code docs/algorithms.md} has their promises and sources.
 *
 * <p>The <em>BTS</em> (bench transition system) is the set of states that sequential GBFS can expand under some
 * tie-breaking. A state is <em>certain</em> once a rule knows that it is in the BTS.
 */
@NullMarked
package io.highwater.internal.search.eager.rules;

import org.jspecify.annotations.NullMarked;
