package io.highwater.internal.planning.pddl.task;

/** How two numbers may be related. */
public enum Inequality {
    LESS("<"),
    AT_MOST("<="),
    EQUAL("="),
    UNEQUAL("!="),
    AT_LEAST(">="),
    GREATER(">");

    private final String symbol;

    Inequality(String symbol) {
        this.symbol = symbol;
    }

    public static Inequality of(String symbol) {
        for (Inequality relation : values()) {
            if (relation.symbol.equals(symbol)) {
                return relation;
            }
        }
        throw new IllegalArgumentException(symbol);
    }

    /** The relation that holds between two numbers exactly if this one does not. */
    public Inequality opposite() {
        return switch (this) {
            case LESS -> AT_LEAST;
            case AT_MOST -> GREATER;
            case EQUAL -> UNEQUAL;
            case UNEQUAL -> EQUAL;
            case AT_LEAST -> LESS;
            case GREATER -> AT_MOST;
        };
    }

    /** Whether it holds between two numbers whose difference has this sign. */
    public boolean holds(int sign) {
        return switch (this) {
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            case AT_LEAST -> sign >= 0;
            case GREATER -> sign > 0;
        };
    }

    /** The comparison as PDDL. */
    public String text(String left, String right) {
        return this == UNEQUAL
                ? "(not " + EQUAL.text(left, right) + ")"
                : "(" + symbol + " " + left + " " + right + ")";
    }
}
