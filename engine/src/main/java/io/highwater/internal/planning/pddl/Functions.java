package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.util.LongArithmetic;
import io.highwater.internal.util.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The numeric functions, their initial values, and arithmetic on them. A function is a <em>fluent</em> if some action
 * changes it, and otherwise <em>static</em>.
 */
final class Functions {
    static final String TOTAL_COST = "total-cost";

    static final String DURATION = "?duration";
    private static final String TOTAL_TIME = "total-time";
    private static final int LONGEST_NUMBER = 100;
    private static final int LARGEST_EXPONENT = 400;
    private static final int MOST_OPERANDS = 500;

    final List<Fluent> fluents = new ArrayList<>();

    private final Warnings warnings;
    private final FunctionUses uses;
    private final Map<String, Declared> declared = new LinkedHashMap<>();
    /** The functions that need no declaration if they have no arguments: total-cost, and the counters of the metric. */
    private final Set<String> implicit = new TreeSet<>(List.of(TOTAL_COST));

    /**
     * A function of {@code :functions}.
     *
     * @param numeric false if its values are objects
     * @param fluent null if it is static
     * @param listed false if it is used without being in that section
     */
    private record Declared(
            List<Type> signature,
            boolean numeric,
            StaticFunction table,
            @Nullable Fluent fluent,
            boolean listed) {}

    Functions(Definition domain, Definition problem, Symbols symbols, Warnings warnings) throws InputException {
        this.warnings = warnings;
        uses = new FunctionUses(domain, problem, symbols);
        for (Node section : domain.sections(":functions")) {
            for (TypedName entry : TypedName.list(section.tail())) {
                Node name = nameOf(entry.name());
                List<Type> signature = symbols.signature(entry.name());
                Node type = entry.type();
                Declared earlier = declared.get(name.name("a function such as (total-cost)"));
                if (earlier == null) {
                    boolean numeric = type == null || type.is("number") || !symbols.types.has(type.word());
                    declare(name.word(), signature, numeric, true);
                } else if (earlier.signature().size() != signature.size()) {
                    throw name.error(
                            "function " + name.brief() + " is declared twice, with different numbers of arguments");
                }
            }
        }
        for (Node metric : problem.sections(":metric")) {
            noteCounters(metric);
        }
    }

    private Declared declare(String name, List<Type> signature, boolean numeric, boolean listed) {
        StaticFunction table = new StaticFunction(name, new Relation(signature.size()), new ArrayList<>());
        Fluent fluent = null;
        if (uses.isChanged(name)) {
            fluent = new Fluent(fluents.size(), table, uses.isCounter(name));
            fluents.add(fluent);
        }
        Declared function = new Declared(signature, numeric, table, fluent, listed);
        declared.put(name, function);
        return function;
    }

    private void noteCounters(Node node) {
        if (!node.isList() && uses.isChanged(node.word()) && uses.isCounter(node.word())) {
            implicit.add(node.word());
        }
        for (Node item : node.items()) {
            noteCounters(item);
        }
    }

    /** The name in a function term; one without arguments may lack its parentheses. */
    static Node nameOf(Node term) {
        return term.size() > 0 ? term.get(0) : term;
    }

    static Quantity zero() {
        return new Quantity.Constant(Rational.ZERO);
    }

    boolean isFunction(String name) {
        return declared.containsKey(name) || implicit.contains(name);
    }

    /** Reads {@code (= (function object ...) number)} from the initial state. */
    void readValue(Node assignment, FormulaReader reader) throws InputException {
        assignment.requireOperands(2, "(= (function ...) number)");
        Node term = assignment.get(1);
        Node value = assignment.get(2);
        if (nameOf(term).is(TOTAL_TIME) && !declared.containsKey(TOTAL_TIME) && !uses.isChanged(TOTAL_TIME)) {
            warnings.warn(term, "total-time is built in and starts at 0; its value is ignored");
            return;
        }
        if (isNumber(term) && !isFunction(term.word())) {
            throw term.expected("the function first, as in (= (function ...) number)");
        }
        if (isUnknown(nameOf(term))) {
            warnings.warn(term, "function " + nameOf(term).brief() + " is not declared; its value is ignored");
            return;
        }
        Declared function = declaration(term);
        if (!isNumber(value) && reader.isObject(value)) {
            throw term.unsupported("object fluents, such as " + term.brief() + ",");
        }
        Rational number = isOperation(value) ? computed(value, reader) : number(value);
        int[] arguments = reader.arguments(term, function.signature());
        List<Rational> values = function.table().values();
        int row = function.table().arguments().add(arguments, arguments);
        if (row == values.size()) {
            values.add(number);
            function.table().arguments().share();
        } else if (!values.get(row).equals(number)) {
            if (!uses.isCounter(nameOf(term).word())
                    || !(function.fluent() != null || nameOf(term).is(TOTAL_COST))) {
                throw assignment.error(term.brief() + " is given two different values");
            }
            warnings.warn(assignment, term.brief() + " is given two different values; the first counts");
        }
    }

    /** The value of arithmetic on plain numbers, such as {@code (/ 1 3)}. */
    private Rational computed(Node node, FormulaReader reader) throws InputException {
        Quantity quantity = quantity(node, reader);
        if (!quantity.applications().isEmpty()) {
            throw node.error("a value in :init cannot be computed from other functions; write the number");
        }
        Rational value;
        try {
            value = quantity.value(new int[0]);
        } catch (LongArithmetic.TooLongException e) {
            throw node.source().error(InputException.Kind.UNSUPPORTED, node.offset(), String.valueOf(e.getMessage()));
        }
        if (value == null) {
            throw node.error("this value divides by zero");
        }
        return value;
    }

    /** Reads what {@code (increase TARGET AMOUNT)} or a like effect changes. */
    Quantity.Reading target(Node effect, FormulaReader reader) throws InputException {
        Node term = effect.get(1);
        if (isNumber(term) || isOperation(term)) {
            throw term.expected("the function that '" + effect.head() + "' changes");
        }
        Declared function = declaration(term);
        Node amount = effect.get(2);
        if (effect.head().equals("assign") && !function.numeric() && !isNumber(amount) && !isOperation(amount)) {
            throw term.unsupported("object fluents, such as " + term.brief() + ",");
        }
        if (!function.listed()) {
            warnings.warn(effect, "(" + nameOf(term).word() + ") is not listed in :functions");
        }
        return new Quantity.Reading(
                Objects.requireNonNull(function.fluent()), reader.arguments(term, function.signature()));
    }

    /** Reads arithmetic on numbers and functions. */
    Quantity quantity(Node node, FormulaReader reader) throws InputException {
        return expression(checkSize(node), reader, false);
    }

    /** Reads the expression of a metric, which may also use {@code total-time}. */
    Quantity metric(Node node, FormulaReader reader) throws InputException {
        return expression(checkSize(node), reader, true);
    }

    private static Node checkSize(Node node) throws InputException {
        if (operands(node) > MOST_OPERANDS) {
            throw node.error("an expression with more operands than the limit of " + MOST_OPERANDS);
        }
        return node;
    }

    static boolean isOperation(Node node) {
        return node.head().length() == 1 && "+-*/".contains(node.head());
    }

    private static int operands(Node node) {
        if (!isOperation(node)) {
            return 1;
        }
        int count = 0;
        for (Node operand : node.tail()) {
            count += operands(operand);
        }
        return count;
    }

    private Quantity expression(Node node, FormulaReader reader, boolean inMetric) throws InputException {
        if (isNumber(node)) {
            return new Quantity.Constant(number(node));
        }
        if (node.size() == 1 && isNumber(node.get(0)) && !isFunction(node.head())) {
            return new Quantity.Constant(number(node.get(0)));
        }
        if (!isOperation(node)) {
            return application(node, reader, inMetric);
        }
        char operator = node.head().charAt(0);
        if (operator == '-' && node.size() == 2) {
            return new Quantity.Operation('-', zero(), expression(node.get(1), reader, inMetric));
        }
        if (operator == '-' || operator == '/' || node.size() < 3) {
            node.requireOperands(2, "(" + operator + " NUMBER NUMBER)");
        }
        Quantity result = expression(node.get(1), reader, inMetric);
        for (int i = 2; i < node.size(); i++) {
            result = new Quantity.Operation(operator, result, expression(node.get(i), reader, inMetric));
        }
        return result;
    }

    private Quantity application(Node term, FormulaReader reader, boolean inMetric) throws InputException {
        Node name = nameOf(term);
        if (name.is(TOTAL_TIME) && !uses.isChanged(TOTAL_TIME) && (inMetric || !declared.containsKey(TOTAL_TIME))) {
            if (!inMetric) {
                throw term.unsupported("conditions and effects that read total-time");
            }
            return new Quantity.TotalTime();
        }
        if (reader.isDuration(name)) {
            return new Quantity.OwnDuration();
        }
        if (name.is("is-violated") && !isFunction(name.word())) {
            throw term.unsupported("preferences (is-violated)");
        }
        if (!isFunction(name.word())) {
            refuseOtherNumbers(term);
        }
        Declared function = declaration(term);
        if (name.is(TOTAL_COST)
                && function.fluent() == null
                && function.table().values().isEmpty()) {
            return zero();
        }
        if (!function.numeric() && function.table().values().isEmpty()) {
            throw term.unsupported("object fluents, such as " + term.brief() + ",");
        }
        int[] terms = reader.arguments(term, function.signature());
        Fluent fluent = function.fluent();
        return fluent == null ? new Quantity.Lookup(function.table(), terms) : new Quantity.Reading(fluent, terms);
    }

    /** Names what other dialects of PDDL have in place of a declared function. */
    private static void refuseOtherNumbers(Node term) throws InputException {
        Node name = nameOf(term);
        if (name.is("#t")) {
            throw term.unsupported("continuous effects (#t)");
        }
        if (name.is(DURATION)) {
            throw term.source()
                    .error(
                            InputException.Kind.UNSUPPORTED,
                            term.offset(),
                            "?duration has a value only in the conditions and effects of a durative action");
        }
        if (term.size() > 1
                && List.of("^", "abs", "sqrt", "exp", "log", "sin", "cos", "min", "max", "mod")
                        .contains(name.word())) {
            throw name.unsupported("operators other than +, -, * and /, such as " + name.brief() + ",");
        }
    }

    /** Warns of each function in the quantity that never has a value, and returns whether a static one is among them. */
    boolean warnIfEmpty(Quantity quantity, Node place, String consequence) {
        boolean any = false;
        for (Quantity.Application application : quantity.applications()) {
            String name = application.name();
            if (Objects.requireNonNull(declared.get(name)).table().values().isEmpty() && !uses.isAssigned(name)) {
                boolean isStatic = !uses.isChanged(name);
                warnings.warn(
                        place,
                        "function '" + name + "' has no values in :init, "
                                + (isStatic ? consequence : "and no action assigns one, so it stays undefined"));
                any |= isStatic;
            }
        }
        return any;
    }

    /** Whether a name is neither a function's nor likely to be a misspelling of one. */
    private boolean isUnknown(Node name) throws InputException {
        String word = name.name("a number or a function");
        List<String> known = new ArrayList<>(declared.keySet());
        known.addAll(implicit);
        return !known.contains(word) && Spelling.suggestion(word, known).isEmpty();
    }

    private Declared declaration(Node term) throws InputException {
        Node name = nameOf(term);
        Declared function = declared.get(name.name("a number or a function"));
        if (function == null && term.size() <= 1 && implicit.contains(name.word())) {
            return declare(name.word(), List.of(), true, false);
        }
        if (function == null) {
            List<String> known = new ArrayList<>(declared.keySet());
            known.addAll(implicit);
            String joined = SplitNames.joined(term, known);
            throw name.error("undeclared function " + name.brief()
                    + (joined.isEmpty() ? Spelling.suggestion(name.word(), known) : joined));
        }
        return function;
    }

    static boolean isNumber(Node node) {
        String word = node.word();
        int at = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
        if (word.startsWith(".", at)) {
            at++;
        }
        return at < word.length() && word.charAt(at) >= '0' && word.charAt(at) <= '9';
    }

    static Rational number(Node node) throws InputException {
        if (node.word().length() > LONGEST_NUMBER) {
            throw node.error("a number longer than the limit of " + LONGEST_NUMBER + " characters");
        }
        BigDecimal decimal;
        try {
            decimal = new BigDecimal(node.word());
        } catch (NumberFormatException e) {
            throw node.error("expected a number, but found " + node.brief()
                    + (node.word().contains(",") ? "; a number has no comma, and a point before its decimals" : ""));
        }
        if (decimal.scale() > LARGEST_EXPONENT || decimal.scale() < -LARGEST_EXPONENT) {
            throw node.unsupported("numbers with an exponent beyond " + LARGEST_EXPONENT);
        }
        return Rational.of(decimal);
    }
}
