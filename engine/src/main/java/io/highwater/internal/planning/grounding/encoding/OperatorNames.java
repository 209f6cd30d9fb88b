package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Builds operators' names when they are asked for, from the action and the row of its arguments. */
public final class OperatorNames implements IntFunction<String> {
    /** For tables whose entries have no names. */
    public static final IntFunction<String> NONE = new IntFunction<>() {
        @Override
        public String apply(int operator) {
            return "";
        }
    };

    private final LiftedTask written;
    private final List<Action> ground;
    private final Relation[] instances;
    private final IntArrayList actions = new IntArrayList();
    private final IntArrayList rows = new IntArrayList();

    /**
     * @param written the task as its author wrote it
     * @param ground its actions as they were ground, which may lack some parameters
     */
    public OperatorNames(LiftedTask written, List<Action> ground, Relation[] instances) {
        this.written = written;
        this.ground = ground;
        this.instances = instances;
    }

    int count() {
        return rows.size();
    }

    void reserve(int count) {
        actions.ensureCapacity(count);
        rows.ensureCapacity(count);
    }

    void add(int action, int row) {
        actions.add(action);
        rows.add(row);
    }

    /** An empty list over the same instances. */
    OperatorNames newEmpty() {
        return new OperatorNames(written, ground, instances);
    }

    /** Moves another list's names to the end of this one. */
    void takeFrom(OperatorNames other) {
        actions.addAll(other.actions);
        rows.addAll(other.rows);
        other.actions.clear();
        other.rows.clear();
    }

    /** The names of some of the operators, numbered anew. */
    OperatorNames only(BitSet kept) {
        int count = kept.cardinality();
        if (count == count()) {
            return this;
        }
        OperatorNames names = newEmpty();
        names.reserve(count);
        for (int operator = kept.nextSetBit(0); operator >= 0; operator = kept.nextSetBit(operator + 1)) {
            names.add(actions.getInt(operator), rows.getInt(operator));
        }
        return names;
    }

    @Override
    public String apply(int operator) {
        int action = actions.getInt(operator);
        List<Variable> kept = ground.get(action).parameters();
        StringBuilder name = new StringBuilder(64).append(ground.get(action).name());
        int column = 0;
        for (Variable parameter : written.actions().get(action).parameters()) {
            name.append(' ');
            if (column < kept.size() && kept.get(column).name().equals(parameter.name())) {
                name.append(written.objects().get(instances[action].get(rows.getInt(operator), column++)));
            } else {
                name.append(written.placeholder(action, parameter));
            }
        }
        return name.toString();
    }
}
