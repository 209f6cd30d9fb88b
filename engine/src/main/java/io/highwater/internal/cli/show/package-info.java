/** The page that {@code highwater show} writes. Its markup, style and script are the resource {@code page.html}. */
@NullMarked
package io.highwater.internal.cli.show;

import org.jspecify.annotations.NullMarked;
