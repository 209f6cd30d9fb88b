package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.List;

/** Reads what happens at one instant, flattening its nested effects into lists of {@link Effect}s and {@link NumericEffect}s. */
final class EffectReader {
    final List<Effect> effects = new ArrayList<>();
    final List<NumericEffect> numericEffects = new ArrayList<>();
    private final Symbols symbols;
    private final FormulaReader reader;
    private final NumberReader numbers;
    private final Warnings warnings;

    EffectReader(Symbols symbols, FormulaReader reader, NumberReader numbers, Warnings warnings) {
        this.symbols = symbols;
        this.reader = reader;
        this.numbers = numbers;
        this.warnings = warnings;
    }

    /** The action with the effects read so far. */
    Action action(String name, List<Variable> parameters, Condition precondition) {
        return new Action(name, parameters, precondition, effects, numericEffects, 1, List.of(), reader.variables);
    }

    /** Reads an effect that stands under some quantified variables and a condition. */
    void block(Node node, List<Variable> variables, Condition condition) throws InputException {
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
