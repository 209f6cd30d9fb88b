package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code (at TIME LITERAL)} and {@code (at TIME (= FUNCTION NUMBER))} of an initial state. */
final class TimedLiteralReader {
    private record Setting(Rational time, String symbol, IntList objects) {}

    private final Symbols symbols;
    private final Functions functions;
    private final NumberReader numbers;
    private final Warnings warnings;

    /** The value of each setting, as it is written. */
    private final Map<Setting, String> values = new HashMap<>();

    TimedLiteralReader(Symbols symbols, Functions functions, NumberReader numbers, Warnings warnings) {
        this.symbols = symbols;
        this.functions = functions;
        this.numbers = numbers;
        this.warnings = warnings;
    }

    static boolean isTimed(Node fact) {
        return fact.size() == 3 && fact.get(2).isList() && fact.head().equals("at") && Functions.isNumber(fact.get(1));
    }

    /** Adds an action for each literal to the list, and returns them in order of time. */
    List<Timing.TimedLiteral> read(List<Node> facts, List<Action> actions) throws InputException {
        List<Timing.TimedLiteral> literals = new ArrayList<>();
        for (Node fact : facts) {
            Interrupts.poll();
            warnings.uses(fact, Requirements.TIMED_LITERALS);
            Rational time = Functions.number(fact.get(1));
            if (time.signum() < 0) {
                throw fact.get(1).error("a time cannot be negative");
            }
            Action action = actionOf(fact.get(2));
            if (isNew(time, action, fact)) {
                literals.add(new Timing.TimedLiteral(time, actions.size()));
                actions.add(action);
            }
        }
        literals.sort((first, second) -> first.time().compare(second.time()));
        return literals;
    }

    private Action actionOf(Node node) throws InputException {
        FormulaReader reader = new FormulaReader(symbols, functions, warnings, false);
        EffectReader effects = new EffectReader(symbols, reader, numbers, warnings);
        if (node.head().equals("=")) {
            node.requireOperands(2, "(= (function ...) number)");
            Quantity value = new Quantity.Constant(Functions.number(node.get(2)));
            effects.numericEffects.add(new NumericEffect(
                    List.of(), Condition.always(), NumericEffect.Change.ASSIGN, functions.target(node, reader), value));
        } else if (node.head().equals("not") || symbols.isAtom(node)) {
            effects.block(node, List.of(), Condition.always());
        } else {
            throw node.expected("one atom of a declared predicate, its negation, or (= (function ...) number)");
        }
        return effects.action("", List.of(), Condition.always());
    }

    private boolean isNew(Rational time, Action action, Node place) throws InputException {
        Setting setting;
        String value;
        if (action.effects().isEmpty()) {
            NumericEffect effect = action.numericEffects().get(0);
            setting = new Setting(
                    time,
                    "= " + effect.target().name(),
                    IntList.of(effect.target().terms()));
            value = effect.amount().text(String::valueOf);
        } else {
            Literal literal = action.effects().get(0).literals().get(0);
            setting = new Setting(time, literal.predicate().name(), IntList.of(literal.terms()));
            value = String.valueOf(literal.positive());
        }
        String earlier = values.putIfAbsent(setting, value);
        if (earlier != null && !earlier.equals(value)) {
            throw place.error("an earlier timed literal says otherwise for time " + time);
        }
        return earlier == null;
    }
}
