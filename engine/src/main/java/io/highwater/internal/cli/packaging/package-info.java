/** A step of the build that finishes the runnable jar. It is in no jar itself. */
@NullMarked
package io.highwater.internal.cli.packaging;

import org.jspecify.annotations.NullMarked;
