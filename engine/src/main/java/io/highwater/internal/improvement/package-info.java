/**
 * The improvement phase of an anytime run: the methods that look for cheaper plans, and how workers share their time
 * among them.
 */
@NullMarked
package io.highwater.internal.improvement;

import org.jspecify.annotations.NullMarked;
