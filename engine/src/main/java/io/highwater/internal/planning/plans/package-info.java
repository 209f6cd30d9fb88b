/**
 * Plans, and the files that hold them. {@code PlanExcerpt} finds the plan in a text that has more, and {@code PlanReader}
 * reads its steps and puts them in the order of their time stamps.
 */
@NullMarked
package io.highwater.internal.planning.plans;

import org.jspecify.annotations.NullMarked;
