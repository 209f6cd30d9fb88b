package io.highwater.internal.ondemand.relaxation;

import io.highwater.internal.lifted.Condition.Literal;
import io.highwater.internal.lifted.Predicate;
import io.highwater.internal.ondemand.schemas.Tables;
import java.util.ArrayList;
import java.util.List;

/** One thread's triggers, by the predicate and the first argument of the atoms that may match them. */
final class TriggerIndex {
    /** Fewer triggers of one predicate are all tried. */
    private static final int WORTH_INDEXING = 8;

    private final Trigger[][] byPredicate;
    /** Filled as it is asked for. A predicate without an index has no entries. */
    private final Trigger[][][] byFirstArgument;

    private final List<Trigger> withStaticBodies = new ArrayList<>();

    TriggerIndex(Program program, Tables settled) {
        List<List<Trigger>> lists = new ArrayList<>();
        for (int predicate = 0; predicate < program.predicates.size(); predicate++) {
            lists.add(new ArrayList<>());
        }
        for (int rule = 0; rule < program.rules.size(); rule++) {
            List<Literal> body = program.rules.get(rule).body();
            boolean isStatic = true;
            for (int position = 0; position < body.size(); position++) {
                int predicate = body.get(position).predicate().id();
                if (program.isReached(predicate)) {
                    lists.get(predicate).add(new Trigger(program, rule, position, settled));
                    isStatic = false;
                }
            }
            if (isStatic) {
                withStaticBodies.add(new Trigger(program, rule, -1, settled));
            }
        }
        byPredicate = new Trigger[lists.size()][];
        byFirstArgument = new Trigger[lists.size()][][];
        for (Predicate predicate : program.predicates) {
            byPredicate[predicate.id()] = lists.get(predicate.id()).toArray(new Trigger[0]);
            boolean indexed = predicate.arity() > 0 && byPredicate[predicate.id()].length >= WORTH_INDEXING;
            byFirstArgument[predicate.id()] =
                    new Trigger[indexed ? program.universe.task().objectCount() : 0][];
        }
    }

    List<Trigger> withStaticBodies() {
        return withStaticBodies;
    }

    /** The triggers that an atom, as {@code [predicate | arguments]}, may match. */
    Trigger[] of(int[] atom) {
        Trigger[][] index = byFirstArgument[atom[0]];
        if (index.length == 0) {
            return byPredicate[atom[0]];
        }
        if (index[atom[1]] == null) {
            List<Trigger> admitting = new ArrayList<>();
            for (Trigger trigger : byPredicate[atom[0]]) {
                if (trigger.admitsFirst(atom[1])) {
                    admitting.add(trigger);
                }
            }
            index[atom[1]] = admitting.toArray(new Trigger[0]);
        }
        return index[atom[1]];
    }
}
