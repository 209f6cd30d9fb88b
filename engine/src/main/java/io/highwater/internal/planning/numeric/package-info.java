/**
 * The model of numeric planning: PDDL 2.1, level 2. It joins the steps in its subpackages, and the exact validator.
 * Pruning is off. Relevance keeps every numeric effect, and shortening replays the numbers.
 *
 * <pre>
 * lifted --translation--> task --> space --> heuristics --> guidance --> improvement
 * </pre>
 */
@NullMarked
package io.highwater.internal.planning.numeric;

import org.jspecify.annotations.NullMarked;
