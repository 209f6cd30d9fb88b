/** What the process needs from the operating system: CPU affinity, its memory and age, and atomic files. */
@NullMarked
package io.highwater.internal.platform;

import org.jspecify.annotations.NullMarked;
