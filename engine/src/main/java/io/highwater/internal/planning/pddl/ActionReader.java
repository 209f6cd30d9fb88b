package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one instantaneous action, and the fields of any action. */
final class ActionReader {
    private static final List<String> FIELDS = List.of(":parameters", ":precondition", ":effect");
    private final Warnings warnings;
    private final FormulaReader reader;
    private final EffectReader effects;

    ActionReader(Symbols symbols, Functions functions, NumberReader numbers, Warnings warnings) {
        this.warnings = warnings;
        reader = new FormulaReader(symbols, functions, warnings, true);
        effects = new EffectReader(symbols, reader, numbers, warnings);
    }

    static String nameOf(Node node) throws InputException {
        if (node.size() < 2) {
            throw node.error("the action has no name");
        }
        return node.get(1).name("the action's name");
    }

    Action read(Node node) throws InputException {
        String name = nameOf(node);
        Map<String, Node> fields = fields(node, FIELDS);
        Node nothing = nothing(node);
        List<Variable> parameters = reader.enter(fields.getOrDefault(":parameters", nothing));
        Condition precondition = reader.condition(fields.getOrDefault(":precondition", nothing));
        if (!fields.containsKey(":effect")) {
            warnings.warn(node, "action '" + name + "' has no :effect");
        }
        effects.block(fields.getOrDefault(":effect", nothing), List.of(), Condition.always());
        return effects.action(name, parameters, precondition);
    }

    /** Whether two actions have their parameters and effects written alike. */
    static boolean haveSameEffect(Node first, Node second) throws InputException {
        for (String key : List.of(":parameters", ":effect")) {
            if (!fields(first, FIELDS)
                    .getOrDefault(key, nothing(first))
                    .readsLike(fields(second, FIELDS).getOrDefault(key, nothing(second)))) {
                return false;
            }
        }
        return true;
    }

    /** The empty list that stands for a field left out. */
    static Node nothing(Node action) {
        return new Node(action.source(), action.offset(), "", List.of());
    }

    /** An action's fields by their keywords, which must be among the known ones. */
    static Map<String, Node> fields(Node action, List<String> known) throws InputException {
        Map<String, Node> fields = new HashMap<>();
        for (int i = 2; i < action.size(); i += 2) {
            Node key = action.get(i);
            if (key.is(":vars")
                    || key.is(":control")
                    || key.is(":observe")
                    || key.is(":agent")
                    || key.is(":expansion")) {
                throw key.unsupported("actions with " + key.word());
            }
            if (key.is(":duration") && !known.contains(key.word())) {
                throw key.source()
                        .error(
                                InputException.Kind.UNSUPPORTED,
                                key.offset(),
                                "only a :durative-action has a :duration");
            }
            if (!known.contains(key.word())) {
                throw key.error("expected " + String.join(", ", known.subList(0, known.size() - 1))
                        + " or :effect, but found " + key.brief()
                        + (key.isList() ? "; join several parts with (and ...)" : hint(action, i, known)));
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

    private static String hint(Node action, int index, List<String> known) {
        Node key = action.get(index);
        String suggestion = Spelling.suggestion(key.word(), known);
        return suggestion.isEmpty() && index == 2 && key.isPlainWord()
                ? SplitNames.hint(action.get(1), key)
                : suggestion;
    }
}
