/** The {@code highwater-perf} command line. Each command parses its options and hands over to a package below. */
@NullMarked
package io.highwater.perf;

import org.jspecify.annotations.NullMarked;
