/**
 * What the process needs from the operating system: its CPUs, its memory and the limits on it, its age, its standard
 * streams and terminal, and atomic files. Most of it is read from Linux's {@code /proc}; what Java cannot do goes to
 * the C library, through JNA.
 */
@NullMarked
package io.highwater.internal.platform;

import org.jspecify.annotations.NullMarked;
