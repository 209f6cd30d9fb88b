package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one action, flattening its nested effects into lists of {@link Effect}s and {@link NumericEffect}s. */
final class ActionReader {
    private static final List<String> FIELDS = List.of(":parameters", ":precondition", ":effect");

    private final Symbols symbols;
    private final Warnings warnings;
    private final FormulaReader reader;
    private final List<Effect> effects = new ArrayList<>();
    private final List<NumericEffect> numericEffects = new ArrayList<>();
    private final NumberReader numbers;

    ActionReader(Symbols symbols, Functions functions, NumberReader numbers, Warnings warnings) {
        this.symbols = symbols;
        this.warnings = warnings;
        reader = new FormulaReader(symbols, functions, warnings, true);
        this.numbers = numbers;
    }

    Action read(Node node) throws InputException {
        if (node.size() < 2) {
            throw node.error("the action has no name");
        }
        String name = node.get(1).name("the action's name");
        Map<String, Node> fields = fields(node);
        Node nothing = nothing(node);
        List<Variable> parameters = reader.enter(fields.getOrDefault(":parameters", nothing));
        Condition precondition = reader.condition(fields.getOrDefault(":precondition", nothing));
        if (!fields.containsKey(":effect")) {
            warnings.warn(node, "action '" + name + "' has no :effect");
        }
        block(fields.getOrDefault(":effect", nothing), List.of(), Condition.always());
        return new Action(name, parameters, precondition, effects, numericEffects, 1, List.of(), reader.variables);
    }

    /** Whether two actions have their parameters and effects written alike. */
    static boolean haveSameEffect(Node first, Node second) throws InputException {
        for (String key : List.of(":parameters", ":effect")) {
            if (!fields(first)
                    .getOrDefault(key, nothing(first))
                    .readsLike(fields(second).getOrDefault(key, nothing(second)))) {
                return false;
            }
        }
        return true;
    }

    /** The empty list that stands for a field left out. */
    private static Node nothing(Node action) {
        return new Node(action.source(), action.offset(), "", List.of());
    }

    private static Map<String, Node> fields(Node action) throws InputException {
        Map<String, Node> fields = new HashMap<>();
        for (int i = 2; i < action.size(); i += 2) {
            Node key = action.get(i);
            if (key.is(":vars")
                    || key.is(":duration")
                    || key.is(":observe")
                    || key.is(":agent")
                    || key.is(":expansion")) {
                throw key.unsupported("actions with " + key.word());
            }
            if (!FIELDS.contains(key.word())) {
                throw key.error("expected :parameters, :precondition or :effect, but found " + key.brief()
                        + (key.isList() ? "; join several parts with (and ...)" : hint(action, i)));
            }
            if (i + 1 == action.size()) {
                throw key.error("nothing follows " + key.word());
            }
            if (fields.put(key.word(), action.get(i + 1)) != null) {
                throw key.error("the action has a second " + key.word());
            }
        }
        return fields;
    }

    private static String hint(Node action, int index) {
        Node key = action.get(index);
        String suggestion = Spelling.suggestion(key.word(), FIELDS);
        return suggestion.isEmpty() && index == 2 && key.isPlainWord()
                ? SplitNames.hint(action.get(1), key)
                : suggestion;
    }

    private void block(Node node, List<Variable> variables, Condition condition) throws InputException {
        Effect block = new Effect(variables, condition, new ArrayList<>());
        effect(node, block);
        if (!block.literals().isEmpty()) {
            effects.add(block);
        }
    }

    private void effect(Node node, Effect block) throws InputException {
        if (!node.isList()) {
            throw node.expected("an effect in parentheses");
        }
        if (node.size() == 0) {
            return;
        }
        switch (symbols.isAtom(node) ? "" : node.head()) {
            case "and" -> {
                for (Node part : node.tail()) {
                    effect(part, block);
                }
            }
            case "not" -> {
                node.requireOperands(1, "(not ATOM)");
                block.literals().add(changedAtom(node.get(1)).negated());
            }
            case "when" -> {
                node.requireOperands(2, "(when CONDITION EFFECT)");
                warnings.uses(node, Requirements.CONDITIONAL_EFFECTS);
                Condition both = Condition.junction(true, List.of(block.condition(), reader.condition(node.get(1))));
                block(node.get(2), block.variables(), both);
            }
            case "forall" -> {
                node.requireOperands(2, "(forall (VARIABLES) EFFECT)");
                warnings.uses(node, Requirements.CONDITIONAL_EFFECTS);
                List<Variable> declared = reader.enter(node.get(1));
                List<Variable> all = new ArrayList<>(block.variables());
                all.addAll(declared);
                block(node.get(2), all, block.condition());
                reader.leave(declared);
            }
            case "increase", "decrease", "assign", "scale-up", "scale-down" -> {
                NumericEffect effect = numbers.readEffect(node, block, reader);
                if (effect != null) {
                    numericEffects.add(effect);
                }
            }
            case "oneof", "probabilistic" -> throw node.unsupported("non-deterministic effects (" + node.head() + ")");
            default -> block.literals().add(changedAtom(node));
        }
    }

    private Literal changedAtom(Node node) throws InputException {
        if (!symbols.isAtom(node) && FormulaReader.COMPARISONS.contains(node.head())) {
            throw node.error(
                    "'" + node.head()
                            + "' is not allowed here: it is a test, and an effect changes a number by assign, increase or decrease");
        }
        if (!symbols.isAtom(node)
                && List.of("and", "or", "not", "imply", "exists", "forall", "when")
                        .contains(node.head())) {
            throw node.error("'" + node.head() + "' is not allowed here: an effect adds or deletes atoms");
        }
        Literal atom = reader.atom(node);
        if (symbols.derived.get(atom.predicate().id())) {
            throw node.error("'" + node.head() + "' is a derived predicate, so no effect may change it");
        }
        return atom;
    }
}
