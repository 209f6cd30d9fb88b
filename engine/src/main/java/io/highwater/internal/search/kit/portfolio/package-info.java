/**
 * How several ways to search share the workers' work, for a first solution and for cheaper ones. Each worker has a
 * <em>scheduler</em>, which gives turns to its <em>jobs</em>.
 *
 * <p>A <em>strategy</em> is a way to search beside the main search, a
 * <em>scout</em> is one start of it, and a <em>runner</em> is one worker's series of scouts for one strategy. The
 * <em>portfolio</em> gives each worker its runners. A search makes <em>progress</em> when one of its estimates reaches
 * a new low, and is on a <em>plateau</em> in between.
 */
@NullMarked
package io.highwater.internal.search.kit.portfolio;

import org.jspecify.annotations.NullMarked;
