package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to a fluent. It <em>fires</em> once for each binding of all its variables under which the condition holds.
 * The condition and the amount are read in the state before the action.
 *
 * <p>Increases and decreases of one value add up. The action cannot be applied if any other change fires together with
 * a second one to the same value, or if a change that fires has no {@linkplain Change#apply result}.
 */
public record NumericEffect(
        List<Variable> variables, Condition condition, Change change, Quantity.Reading target, Quantity amount) {

    /** What is done to the value. */
    public enum Change {
        ASSIGN("assign"),
        INCREASE("increase"),
        DECREASE("decrease"),
        SCALE_UP("scale-up"),
        SCALE_DOWN("scale-down");

        private final String keyword;

        Change(String keyword) {
            this.keyword = keyword;
        }

        public static Change of(String keyword) {
            for (Change change : values()) {
                if (change.keyword.equals(keyword)) {
                    return change;
                }
            }
            throw new IllegalArgumentException(keyword);
        }

        public String keyword() {
            return keyword;
        }

        public boolean isAdditive() {
            return this == INCREASE || this == DECREASE;
        }

        /** The new value. It is null if that needs an old one which is undefined, or a division by zero. */
        public @Nullable Rational apply(@Nullable Rational old, Rational amount) {
            if (old == null) {
                return this == ASSIGN ? amount : null;
            }
            return switch (this) {
                case ASSIGN -> amount;
                case INCREASE -> old.plus(amount);
                case DECREASE -> old.minus(amount);
                case SCALE_UP -> old.times(amount);
                case SCALE_DOWN -> old.over(amount);
            };
        }
    }

    /** The same change under another condition. */
    public NumericEffect when(Condition other) {
        return new NumericEffect(variables, other, change, target, amount);
    }
}
