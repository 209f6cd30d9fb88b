/**
 * A lifted task in the simple form that search without grounding takes. A <em>schema</em> is an action whose precondition
 * is a conjunction and whose effects are unconditional. A predicate is <em>fluent</em> if some action changes it, and
 * otherwise <em>static</em>. A parameter's <em>domain</em> holds the objects that it may ever stand for.
 */
@NullMarked
package io.highwater.internal.planning.lifted.task;

import org.jspecify.annotations.NullMarked;
