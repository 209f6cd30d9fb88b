/** Plans, and the files that hold them. */
@NullMarked
package io.highwater.internal.plan;

import org.jspecify.annotations.NullMarked;
