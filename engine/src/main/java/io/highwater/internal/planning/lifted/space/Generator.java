package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.lifted.task.Tables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Finds the operators that apply in a state, by joins. One thread uses an instance. */
final class Generator {
    private final Universe universe;
    private final Breadth breadth;
    private final Omissions omissions;
    private final StateTables state;
    private final Tables tables;
    private final @Nullable Interchangeable classes;
    private final SchemaJoins[] joins;

    Generator(Universe universe, Breadth breadth, Omissions omissions) {
        this.universe = universe;
        this.breadth = breadth;
        this.omissions = omissions;
        state = new StateTables(universe, breadth.stateWords());
        tables = state.tables;
        Interchangeable found = breadth.skipsSymmetric() ? new Interchangeable(universe) : null;
        classes = found != null && found.isPossible() ? found : null;
        if (classes != null) {
            omissions.noteSymmetricOperators();
        }
        joins = new SchemaJoins[universe.task().schemas().size()];
        for (int schema = 0; schema < joins.length; schema++) {
            joins[schema] = new SchemaJoins(universe.task().schemas().get(schema), tables, classes);
        }
    }

    /** Returns the number of a state's operators, and adds the first {@code wanted} to the list. */
    int generate(long[] words, int wanted, IntArrayList operators) {
        state.load(words);
        if (classes != null) {
            tables.count(classes.load(words));
        }
        int count = 0;
        for (int schema = 0; schema < joins.length; schema++) {
            count += generate(schema, wanted - count, operators);
        }
        return count;
    }

    private int generate(int schema, int wanted, IntArrayList operators) {
        SchemaJoins join = joins[schema];
        tables.allow(breadth.mostSteps());
        int count = 0;
        try {
            for (boolean started = join.start(); started && join.next(); count++) {
                if (count == breadth.mostOperators()) {
                    omissions.noteManyOperators();
                    break;
                }
                if (count < wanted) {
                    operators.add(universe.operatorNumber(schema, join.binding));
                }
            }
        } catch (Tables.StepLimitException e) {
            omissions.noteManyOperators();
        }
        join.finish();
        return count;
    }

    long takeWork() {
        return tables.takeWork();
    }
}
