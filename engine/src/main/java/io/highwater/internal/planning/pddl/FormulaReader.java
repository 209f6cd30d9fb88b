package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the conditions and atoms of one action, rule, goal or initial state, and keeps its variables. */
final class FormulaReader {
    static final List<String> COMPARISONS = List.of("<", "<=", "=", ">=", ">");

    /** Every variable declared so far, by slot. */
    final List<Variable> variables = new ArrayList<>();

    private final List<Variable> scope = new ArrayList<>();
    private final Symbols symbols;
    private final Functions functions;
    private final Warnings warnings;
    private final boolean inDomain;
    /** Whether the condition being read stands under an odd number of negations. */
    private boolean negative;

    private boolean allowsDuration;

    FormulaReader(Symbols symbols, Functions functions, Warnings warnings, boolean inDomain) {
        this.symbols = symbols;
        this.functions = functions;
        this.warnings = warnings;
        this.inDomain = inDomain;
    }

    /** Has {@code ?duration} be read as a number from now on. */
    void allowDuration() {
        allowsDuration = true;
    }

    boolean isDuration(Node node) {
        return allowsDuration && node.is(Functions.DURATION);
    }

    /** Brings the variables of a parenthesised typed list into scope. */
    List<Variable> enter(Node list) throws InputException {
        if (!list.isList()) {
            throw list.expected("a list of variables in parentheses");
        }
        return enter(list.items(), false);
    }

    /** Where {@code mayRepeat} allows a name twice, each time is a variable of its own. */
    List<Variable> enter(List<Node> items, boolean mayRepeat) throws InputException {
        List<Variable> declared = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (TypedName entry : TypedName.variables(items)) {
            if (!names.add(entry.name().word()) && !mayRepeat) {
                throw entry.name().error("variable " + entry.name().brief() + " is declared twice in one list");
            }
            if (scope.size() == Symbols.MAX_VARIABLES) {
                throw entry.name().error("more variables in scope than the limit of " + Symbols.MAX_VARIABLES);
            }
            Variable variable = new Variable(entry.name().word(), variables.size(), symbols.types.resolve(entry));
            variables.add(variable);
            scope.add(variable);
            declared.add(variable);
        }
        return declared;
    }

    void leave(List<Variable> declared) {
        scope.subList(scope.size() - declared.size(), scope.size()).clear();
    }

    Condition condition(Node node) throws InputException {
        if (!node.isList()) {
            throw node.expected("a condition in parentheses");
        }
        if (node.size() == 0) {
            return Condition.always();
        }
        if (symbols.isAtom(node)) {
            return atom(node);
        }
        return switch (node.head()) {
            case "and" -> junction(true, node.tail());
            case "or" -> {
                warnings.uses(node, Requirements.DISJUNCTION);
                yield junction(false, node.tail());
            }
            case "not" -> {
                node.requireOperands(1, "(not CONDITION)");
                if (!node.get(1).head().equals("=")) {
                    warnings.uses(node, Requirements.NEGATION);
                }
                yield negation(node.get(1));
            }
            case "imply" -> {
                node.requireOperands(2, "(imply CONDITION CONDITION)");
                warnings.uses(node, Requirements.DISJUNCTION);
                yield Condition.junction(false, List.of(negation(node.get(1)), condition(node.get(2))));
            }
            case "exists" -> quantified(node, true);
            case "forall" -> quantified(node, false);
            case "=" -> equality(node);
            case "<", "<=", ">", ">=" -> comparison(node);
            case "preference" -> throw node.unsupported("preferences");
            case "always", "sometime", "within", "at-most-once", "sometime-after", "sometime-before" ->
                throw node.unsupported("trajectory constraints (" + node.head() + ")");
            case "when" -> throw node.error("'when' belongs in an effect; in a condition, use 'imply'");
            case "increase", "decrease", "assign", "scale-up", "scale-down" ->
                throw node.error(
                        "'" + node.head() + "' belongs in an effect; a condition compares numbers, as in (> (f) 0)");
            default -> atom(node);
        };
    }

    private Condition negation(Node node) throws InputException {
        negative = !negative;
        Condition negated = condition(node).negated();
        negative = !negative;
        return negated;
    }

    Condition junction(boolean conjunctive, List<Node> nodes) throws InputException {
        List<Condition> parts = new ArrayList<>();
        for (Node part : nodes) {
            parts.add(condition(part));
        }
        return Condition.junction(conjunctive, parts);
    }

    private Condition quantified(Node node, boolean existential) throws InputException {
        node.requireOperands(2, "(" + node.head() + " (VARIABLES) CONDITION)");
        warnings.uses(node, existential ? Requirements.EXISTS : Requirements.FORALL);
        List<Variable> declared = enter(node.get(1));
        Condition body = condition(node.get(2));
        leave(declared);
        Condition witness = existential ? body : body.negated();
        if (witness instanceof Exists inner && inner.positive()) {
            declared.addAll(inner.variables());
            witness = inner.body();
        }
        return new Exists(declared, witness, existential);
    }

    private Condition equality(Node node) throws InputException {
        node.requireOperands(2, "(= TERM TERM)");
        for (Node side : node.tail()) {
            if (side.isList()
                    || isDuration(side)
                    || (!isObject(side) && (Functions.isNumber(side) || functions.isFunction(side.word())))) {
                return comparison(node);
            }
        }
        warnings.uses(node, Requirements.EQUALITY);
        return new Equality(term(node.get(1)), term(node.get(2)), true);
    }

    /** As in PDDL 2.1, neither a comparison nor its negation holds if one side is undefined. */
    private Condition comparison(Node node) throws InputException {
        node.requireOperands(2, "(" + node.head() + " NUMBER NUMBER)");
        Quantity left = side(node, 1);
        Quantity right = side(node, 2);
        Inequality relation = negative ? Inequality.of(node.head()).opposite() : Inequality.of(node.head());
        warnings.uses(node, Requirements.NUMBERS);
        functions.warnIfEmpty(new Quantity.Operation('-', left, right), node, "so no comparison with it holds");
        return left.readsState() || right.readsState()
                ? new FluentComparison(relation, left, right, !negative)
                : new Comparison(relation, left, right, !negative);
    }

    private Quantity side(Node comparison, int index) throws InputException {
        Node side = comparison.get(index);
        if ((side.isVariable() && !isDuration(side))
                || (isObject(side) && !Functions.isNumber(side) && !functions.isFunction(side.word()))) {
            Node other = comparison.get(3 - index);
            throw comparison.head().equals("=") && functions.isFunction(other.head())
                    ? comparison.unsupported("object fluents ('=' on '" + other.head() + "')")
                    : side.error(side.brief() + " stands for an object, but '" + comparison.head()
                            + "' compares numbers here");
        }
        return functions.quantity(side, this);
    }

    Literal atom(Node node) throws InputException {
        if (node.size() == 0) {
            throw node.expected("an atom such as (predicate ...)");
        }
        boolean timed = node.head().equals("at") || node.head().equals("over");
        if (timed
                && node.size() == 3
                && node.get(2).isList()
                && !functions.isFunction(node.get(2).head())) {
            Node time = node.get(1);
            if (Functions.isNumber(time)) {
                throw node.unsupported("timed literals outside :init");
            }
            if (time.is("start") || time.is("end") || time.is("all")) {
                throw node.source()
                        .error(
                                InputException.Kind.UNSUPPORTED,
                                node.offset(),
                                "'" + node.head() + " " + time.word()
                                        + "' belongs in durative actions, outside all but 'and', 'forall' and 'when'");
            }
        }
        if (node.size() == 3 && COMPARISONS.contains(node.get(1).word()) && !isObject(node.get(1))) {
            throw node.get(1)
                    .error(node.get(1).brief() + " comes first in PDDL, as in ("
                            + node.get(1).word() + " a b)");
        }
        if (!symbols.hasPredicate(node.head()) && functions.isFunction(node.head())) {
            throw node.error("'" + node.head() + "' is a function, not a predicate; write (= (" + node.head()
                    + " ...) NUMBER) to give or test its value");
        }
        Predicate predicate = symbols.predicate(node);
        return new Literal(predicate, arguments(node, symbols.signature(predicate)), true);
    }

    /** The terms that a predicate or function is applied to. */
    int[] arguments(Node node, List<Type> signature) throws InputException {
        int[] terms = new int[Math.max(0, node.size() - 1)];
        String split = terms.length > signature.size() ? symbols.splitObject(node) : "";
        for (int i = 0; i < terms.length && split.isEmpty(); i++) {
            terms[i] = term(node.get(i + 1));
        }
        if (terms.length != signature.size()) {
            throw node.error(Functions.nameOf(node).brief() + " takes " + signature.size() + " argument(s), but has "
                    + terms.length + " here" + split);
        }
        for (int i = 0; i < terms.length; i++) {
            if (!canBe(terms[i], signature.get(i))) {
                warnings.warn(
                        node.get(i + 1),
                        node.get(i + 1).brief() + " is not of type "
                                + signature.get(i).name() + ", which '" + node.head() + "' declares for argument "
                                + (i + 1));
            }
        }
        return terms;
    }

    private boolean canBe(int term, Type type) {
        if (term >= 0) {
            return type.contains(term);
        }
        Type own = variables.get(Terms.slotOf(term)).type();
        return own.size() == 0 || type.size() == 0 || own.overlaps(type);
    }

    boolean isObject(Node node) {
        return symbols.findObject(node.word()) >= 0;
    }

    private int term(Node node) throws InputException {
        if (node.isList()) {
            throw functions.isFunction(node.head())
                    ? node.unsupported("object fluents, such as " + node.brief() + ",")
                    : node.expected("an object or a variable");
        }
        if (node.isVariable()) {
            for (int i = scope.size() - 1; i >= 0; i--) {
                if (node.is(scope.get(i).name())) {
                    return scope.get(i).term();
                }
            }
            throw node.error("undeclared variable " + node.brief() + Spelling.suggestion(node.word(), namesInScope()));
        }
        int object = symbols.findObject(node.word());
        if (object < 0) {
            if (node.is("-")) {
                throw node.error("types belong in declarations, not in an atom");
            }
            List<String> known = namesInScope();
            known.addAll(symbols.objects);
            throw node.error("undeclared object " + node.brief() + Spelling.suggestion(node.word(), known));
        }
        if (inDomain && !symbols.isConstant(object)) {
            warnings.warn(node, node.brief() + " is not among the domain's :constants; the problem's object is used");
        }
        return object;
    }

    private List<String> namesInScope() {
        List<String> names = new ArrayList<>();
        for (Variable variable : scope) {
            names.add(variable.name());
        }
        return names;
    }
}
