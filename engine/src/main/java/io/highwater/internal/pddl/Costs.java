package io.highwater.internal.pddl;

import io.highwater.internal.input.InputException;
import io.highwater.internal.input.Spelling;
import io.highwater.internal.lifted.CostFunction;
import io.highwater.internal.lifted.CostTerm;
import io.highwater.internal.lifted.Relation;
import io.highwater.internal.lifted.Type;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The metric, the declared functions and their values: all that classical planning has of numbers. */
final class Costs {
    static final String TOTAL_COST = "total-cost";

    private static final int LONGEST_NUMBER = 100;

    private final Warnings warnings;
    private final Map<String, Function> functions = new LinkedHashMap<>();
    private boolean hasMetric;

    /** A declared function. Its values are checked only once an action's cost uses it. */
    private static final class Function {
        final List<Type> signature;
        final CostFunction table;
        final List<Node> written = new ArrayList<>();
        int largest;

        Function(String name, List<Type> signature) {
            this.signature = signature;
            table = new CostFunction(name, new Relation(signature.size()), new IntArrayList());
        }
    }

    Costs(Definition domain, Symbols symbols, Warnings warnings) throws InputException {
        this.warnings = warnings;
        for (Node section : domain.sections(":functions")) {
            for (TypedName entry : TypedName.list(section.tail())) {
                Node declaration = entry.name();
                String name = nameOf(declaration).name("a function such as (total-cost)");
                functions.put(name, new Function(name, symbols.signature(declaration)));
            }
        }
    }

    boolean hasMetric() {
        return hasMetric;
    }

    boolean isFunction(String name) {
        return functions.containsKey(name) || name.equals(TOTAL_COST);
    }

    /** The name in a function term; one without arguments may lack its parentheses. */
    static Node nameOf(Node term) {
        return term.size() > 0 ? term.get(0) : term;
    }

    static boolean isTotalCost(Node term) {
        return nameOf(term).is(TOTAL_COST) && term.size() <= 1;
    }

    void readMetric(Node metric) throws InputException {
        metric.requireOperands(2, "(:metric minimize (total-cost))");
        Node direction = metric.get(1);
        Node quantity = metric.get(2);
        if (direction.is("maximize")) {
            throw direction.unsupported("metrics to maximize");
        }
        if (!direction.is("minimize")) {
            throw direction.expected("'minimize'");
        }
        if (nameOf(quantity).is("total-time")) {
            warnings.warn(quantity, "the metric total-time is read as the number of steps");
        } else if (isTotalCost(quantity)) {
            hasMetric = true;
        } else {
            throw quantity.unsupported("metrics other than (total-cost), such as " + quantity.brief() + ",");
        }
    }

    /** Reads {@code (= (function object ...) number)} from the initial state. */
    void readValue(Node assignment, FormulaReader reader) throws InputException {
        assignment.requireOperands(2, "(= (function ...) number)");
        Node term = assignment.get(1);
        Node value = assignment.get(2);
        if (isTotalCost(term)) {
            if (number(value).signum() != 0) {
                warnings.warn(value, "total-cost does not start at 0; a plan's cost counts its steps only");
            }
            return;
        }
        Function function = function(term);
        if (!isNumber(value) && reader.isObject(value)) {
            throw term.unsupported("object fluents, such as " + term.brief() + ",");
        }
        BigDecimal number = number(value);
        int[] arguments = reader.arguments(term, function.signature);
        int row = function.table.arguments().add(arguments, arguments);
        if (row == function.written.size()) {
            function.written.add(value);
        } else if (number(function.written.get(row)).compareTo(number) != 0) {
            throw assignment.error(term.brief() + " is given two different values");
        }
    }

    /** Reads what an action adds to the total cost. Appends any function term, and returns the constant part. */
    int readIncrease(Node increase, FormulaReader reader, List<CostTerm> terms) throws InputException {
        warnings.uses(increase, Requirements.COSTS);
        if (!functions.containsKey(TOTAL_COST)) {
            warnings.warn(increase, "(total-cost) is not listed in :functions");
        }
        Node amount = increase.get(2);
        if (isNumber(amount)) {
            return cost(amount);
        }
        String name = nameOf(amount).word();
        if (name.equals(TOTAL_COST) || (name.length() == 1 && "+-*/".contains(name))) {
            throw amount.unsupported("numeric expressions in action costs, such as " + amount.brief() + ",");
        }
        Function function = function(amount);
        CostTerm term = new CostTerm(function.table, reader.arguments(amount, function.signature));
        IntList values = function.table.values();
        while (values.size() < function.written.size()) {
            int cost = cost(function.written.get(values.size()));
            values.add(cost);
            function.largest = Math.max(function.largest, cost);
        }
        if (values.isEmpty()) {
            warnings.warn(
                    amount,
                    "function '" + name + "' has no values in :init"
                            + (hasMetric ? ", so no action that costs it can be applied" : ", and is ignored"));
        }
        if (hasMetric || !values.isEmpty()) {
            terms.add(term);
        }
        return 0;
    }

    /** The constant part of an action's cost, after checking that the whole cannot overflow. */
    int fixedCost(Node action, long constant, List<CostTerm> terms) throws InputException {
        long most = constant;
        for (CostTerm term : terms) {
            most += Objects.requireNonNull(functions.get(term.function().name())).largest;
        }
        if (most > Integer.MAX_VALUE) {
            throw tooLarge(action);
        }
        return hasMetric ? (int) constant : 1;
    }

    private Function function(Node term) throws InputException {
        Node name = nameOf(term);
        Function function = functions.get(name.name("a number or a function"));
        if (function == null) {
            throw name.error(
                    "undeclared function " + name.brief() + Spelling.suggestion(name.word(), functions.keySet()));
        }
        return function;
    }

    /** A number as a cost; without a metric nothing costs anything. */
    private int cost(Node value) throws InputException {
        BigDecimal number = number(value);
        if (!hasMetric) {
            return 0;
        }
        if (number.signum() < 0) {
            throw value.unsupported("negative action costs, such as " + value.word() + ",");
        }
        if (number.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw tooLarge(value);
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw value.unsupported("fractional action costs, such as " + value.word() + ",");
        }
        return number.intValue();
    }

    private static InputException tooLarge(Node place) {
        return place.unsupported("action costs above " + Integer.MAX_VALUE);
    }

    static boolean isNumber(Node node) {
        String word = node.word();
        int at = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
        if (word.startsWith(".", at)) {
            at++;
        }
        return at < word.length() && word.charAt(at) >= '0' && word.charAt(at) <= '9';
    }

    private static BigDecimal number(Node node) throws InputException {
        if (node.word().length() > LONGEST_NUMBER) {
            throw node.error("a number longer than the limit of " + LONGEST_NUMBER + " characters");
        }
        try {
            return new BigDecimal(node.word());
        } catch (NumberFormatException e) {
            throw node.expected("a number");
        }
    }
}
