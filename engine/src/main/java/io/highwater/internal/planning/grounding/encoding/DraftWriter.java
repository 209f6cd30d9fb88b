package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.sas.task.Operators;

/** Writes operators and axioms of the draft. One thread uses an instance. */
record DraftWriter(Assumptions assumptions, EffectList effects, Operators.Builder table, OperatorNames names) {
    static DraftWriter of(AtomNumbers atoms, Mutexes mutexes, OperatorNames names) {
        Assumptions assumptions = new Assumptions(mutexes);
        return new DraftWriter(assumptions, new EffectList(assumptions, atoms.count()), new Operators.Builder(), names);
    }

    /** Ends an entry of the table, with the assumptions as its preconditions. */
    void end(int cost) {
        for (int i = 0; i < assumptions.size(); i++) {
            table.addPrecondition(assumptions.get(i));
        }
        table.endOperator(cost);
    }
}
