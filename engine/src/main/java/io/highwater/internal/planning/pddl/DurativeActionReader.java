package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads one durative action, sorting its conditions and effects by their times. */
final class DurativeActionReader {
    private static final List<String> FIELDS = List.of(":parameters", ":duration", ":condition", ":effect");

    /** A condition by the times of its parts. */
    private record Timed(Condition atStart, Condition overAll, Condition atEnd) {
        static final Timed ALWAYS = new Timed(Condition.always(), Condition.always(), Condition.always());

        Timed and(Timed other) {
            return new Timed(
                    Condition.all(atStart, other.atStart),
                    Condition.all(overAll, other.overAll),
                    Condition.all(atEnd, other.atEnd));
        }
    }

    private final Symbols symbols;
    private final Functions functions;
    private final Warnings warnings;
    private final FormulaReader reader;
    private final EffectReader start;
    private final EffectReader end;
    private final List<DurativeAction.Bound> bounds = new ArrayList<>();
    private String name = "";
    private List<Variable> parameters = List.of();

    DurativeActionReader(Symbols symbols, Functions functions, NumberReader numbers, Warnings warnings) {
        this.symbols = symbols;
        this.functions = functions;
        this.warnings = warnings;
        reader = new FormulaReader(symbols, functions, warnings, true);
        start = new EffectReader(symbols, reader, numbers, warnings);
        end = new EffectReader(symbols, reader, numbers, warnings);
    }

    /** Adds the action's three parts to the list. */
    DurativeAction read(Node node, List<Action> actions) throws InputException {
        warnings.uses(node, Requirements.DURATIVE);
        name = ActionReader.nameOf(node);
        Map<String, Node> fields = ActionReader.fields(node, FIELDS);
        Node nothing = ActionReader.nothing(node);
        parameters = reader.enter(fields.getOrDefault(":parameters", nothing));
        Node duration = fields.get(":duration");
        if (duration == null) {
            throw node.error("durative action '" + name + "' has no :duration, such as (= ?duration 5)");
        }
        readBounds(duration, false);
        reader.allowDuration();
        Timed condition = condition(fields.getOrDefault(":condition", nothing));
        effect(fields.getOrDefault(":effect", nothing), List.of(), Timed.ALWAYS);

        DurativeAction action = new DurativeAction(actions.size(), bounds);
        actions.add(start.action(name, parameters, condition.atStart()));
        actions.add(new Action(
                name, parameters, condition.overAll(), List.of(), List.of(), 1, List.of(), reader.variables));
        actions.add(end.action(name, parameters, condition.atEnd()));
        return action;
    }

    private void readBounds(Node node, boolean atEnd) throws InputException {
        if (node.head().equals("and")) {
            for (Node part : node.tail()) {
                readBounds(part, atEnd);
            }
        } else if (has(node, "at", "start") || has(node, "at", "end")) {
            readBounds(node.get(2), node.get(1).is("end"));
        } else if (node.size() == 3
                && List.of("=", "<=", ">=").contains(node.head())
                && node.get(1).is(Functions.DURATION)) {
            Quantity value = functions.quantity(node.get(2), reader);
            Inequality relation = Inequality.of(node.head());
            if (atEnd && value.readsState() && relation != Inequality.AT_MOST) {
                throw node.unsupported("least durations that depend on the state at the end");
            }
            if (value instanceof Quantity.Constant constant
                    && constant.number().signum() < 0
                    && relation != Inequality.AT_LEAST) {
                throw node.get(2).error("a duration cannot be negative");
            }
            functions.warnIfEmpty(value, node.get(2), "so no action that takes so long can be applied");
            bounds.add(new DurativeAction.Bound(relation, value, atEnd && value.readsState()));
        } else if (!node.isList() || node.size() > 0) {
            throw node.expected("a duration such as (= ?duration 5), or bounds with <= and >=");
        }
    }

    private Timed condition(Node node) throws InputException {
        if (has(node, "at", "start")) {
            return new Timed(reader.condition(node.get(2)), Condition.always(), Condition.always());
        }
        if (has(node, "over", "all")) {
            return new Timed(Condition.always(), reader.condition(node.get(2)), Condition.always());
        }
        if (has(node, "at", "end")) {
            return new Timed(Condition.always(), Condition.always(), reader.condition(node.get(2)));
        }
        if (node.head().equals("forall")) {
            node.requireOperands(2, "(forall (VARIABLES) CONDITION)");
            warnings.uses(node, Requirements.FORALL);
            List<Variable> declared = reader.enter(node.get(1));
            Timed body = condition(node.get(2));
            reader.leave(declared);
            return new Timed(
                    forAll(declared, body.atStart()), forAll(declared, body.overAll()), forAll(declared, body.atEnd()));
        }
        if (node.head().equals("preference")) {
            throw node.unsupported("preferences");
        }
        Timed all = Timed.ALWAYS;
        for (Node part : partsOf(node, "a condition", "(at start ...), (over all ...) or (at end ...)")) {
            all = all.and(condition(part));
        }
        return all;
    }

    private void effect(Node node, List<Variable> variables, Timed condition) throws InputException {
        if (has(node, "at", "start")) {
            if (!condition.atEnd().conjuncts().isEmpty()) {
                throw node.error("an effect at the start cannot depend on a condition at the end");
            }
            start.block(node.get(2), variables, condition.atStart());
        } else if (has(node, "at", "end")) {
            end.block(
                    node.get(2),
                    variables,
                    Condition.all(remembered(condition.atStart(), variables), condition.atEnd()));
        } else if (node.head().equals("forall")) {
            node.requireOperands(2, "(forall (VARIABLES) EFFECT)");
            warnings.uses(node, Requirements.CONDITIONAL_EFFECTS);
            List<Variable> declared = reader.enter(node.get(1));
            effect(node.get(2), joined(variables, declared), condition);
            reader.leave(declared);
        } else if (node.head().equals("when")) {
            node.requireOperands(2, "(when CONDITION EFFECT)");
            warnings.uses(node, Requirements.CONDITIONAL_EFFECTS);
            Timed own = condition(node.get(1));
            if (!own.overAll().conjuncts().isEmpty()) {
                throw node.get(1).unsupported("effects whose condition is 'over all'");
            }
            effect(node.get(2), variables, condition.and(own));
        } else if (List.of("increase", "decrease").contains(node.head()) && mentionsTime(node)) {
            throw node.unsupported("continuous effects (#t)");
        } else {
            for (Node part : partsOf(node, "an effect", "(at start ...) or (at end ...)")) {
                effect(part, variables, condition);
            }
        }
    }

    /** What holds at the end exactly if a condition held at the start. */
    private Condition remembered(Condition atStart, List<Variable> variables) {
        if (atStart.conjuncts().isEmpty()) {
            return atStart;
        }
        int[] terms = Terms.of(joined(parameters, variables));
        Literal memory = new Literal(symbols.makeUp("held-at-start;" + name, terms.length), terms, true);
        start.effects.add(new Effect(variables, atStart, List.of(memory)));
        end.effects.add(new Effect(variables, Condition.always(), List.of(memory.negated())));
        return memory;
    }

    /** The parts of a conjunction, which is all that is left for a node without a time to be. */
    private static List<Node> partsOf(Node node, String what, String forms) throws InputException {
        if (!node.isList() || (node.size() > 0 && !node.head().equals("and"))) {
            throw node.error(what + " of a durative action needs its time: expected " + forms
                    + " around one formula, but found " + node.brief());
        }
        return node.tail();
    }

    private static boolean has(Node node, String preposition, String time) {
        return node.size() == 3
                && node.head().equals(preposition)
                && node.get(1).is(time)
                && node.get(2).isList();
    }

    private static boolean mentionsTime(Node node) {
        return node.is("#t") || node.items().stream().anyMatch(DurativeActionReader::mentionsTime);
    }

    private static Condition forAll(List<Variable> variables, Condition body) {
        return body.conjuncts().isEmpty() ? body : new Exists(variables, body.negated(), false);
    }

    private static List<Variable> joined(List<Variable> first, List<Variable> second) {
        List<Variable> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
