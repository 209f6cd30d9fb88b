package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the draft in finite-domain variables. A variable's values are its atoms and then, if it can happen, "none of
 * them". Deleting an atom sets that last value, provided that the variable had the atom and the operator adds no other.
 */
public final class Encoder {
    private static final int ABSENT = -1;

    private final Draft draft;
    private final Operators table;
    private final AtomNumbers atoms;
    private final Mutexes mutexes;
    private final Liveness liveness;
    private final Relevance relevance;
    private final List<int[]> partition;
    /** The variable of each atom, and the fact for each code; {@link #ABSENT} for atoms that are dropped. */
    private final int[] variableOf;

    private final int[] factOf;
    /** For each variable, the last entry that surely sets it to an atom. */
    private final int[] surelySetBy;

    /**
     * The add effects of the entry last given to {@link #survey}, as a linked list for each variable. This has the
     * lists' heads, and {@link #earlierAdd} their links.
     */
    private final int[] lastAdd;

    private int[] earlierAdd = {};

    /** A bit for each effect that the task gets. */
    private final long[] keptEffects;

    public Encoder(Draft draft, AtomNumbers atoms, Mutexes mutexes, Liveness liveness, Relevance relevance) {
        this.draft = draft;
        this.table = draft.table();
        this.atoms = atoms;
        this.mutexes = mutexes;
        this.liveness = liveness;
        this.relevance = relevance;
        partition = Partition.of(atoms, mutexes, relevance);
        variableOf = absent(atoms.count());
        factOf = absent(2 * atoms.count());
        keptEffects = new long[(table.firstEffect(table.count()) >> 6) + 1];
        surelySetBy = absent(partition.size());
        lastAdd = absent(partition.size());
        for (int variable = 0; variable < partition.size(); variable++) {
            for (int atom : partition.get(variable)) {
                variableOf[atom] = variable;
            }
        }
    }

    private static int[] absent(int length) {
        int[] array = new int[length];
        Arrays.fill(array, ABSENT);
        return array;
    }

    public SasTask encode(boolean hasActionCosts, int threads) throws InputException {
        Operators.Builder operators = new Operators.Builder();
        Variables variables = variables(chooseEffects(operators));
        IntList initial = new IntArrayList();
        for (int variable = 0; variable < partition.size(); variable++) {
            int[] members = partition.get(variable);
            for (int value = 0; value < members.length; value++) {
                factOf[AtomNumbers.positive(members[value])] = variables.fact(variable, value);
                factOf[AtomNumbers.positive(members[value]) + 1] = variables.fact(variable, members.length);
            }
            initial.add(variables.fact(variable, initialValue(members)));
        }
        List<Rewriter> helpers = new ArrayList<>();
        while (helpers.size() < Blocks.helpers(draft.operatorCount(), threads)) {
            helpers.add(new Rewriter(operators, new Operators.Builder()));
        }
        Blocks.write(draft.operatorCount(), new Rewriter(operators, operators), helpers);
        Operators.Builder axioms = new Operators.Builder();
        Rewriter rest = new Rewriter(axioms, axioms);
        rest.write(draft.operatorCount(), table.count());
        return new SasTask(
                variables,
                initial,
                rest.goal(),
                operators.build(draft.names().only(relevance.keptBelow(draft.operatorCount()))),
                axioms.build(OperatorNames.NONE),
                mutexGroups(),
                hasActionCosts);
    }

    /** The ground literal of each fact of the encoded task; null for "none of those" and for auxiliary atoms. */
    public List<@Nullable Literal> literals(Variables variables) {
        @Nullable Literal[] literals = new Literal[variables.factCount()];
        for (int variable = 0; variable < partition.size(); variable++) {
            int[] members = partition.get(variable);
            for (int value = 0; value < members.length; value++) {
                Literal atom = atoms.literal(members[value]);
                literals[variables.fact(variable, value)] = atom;
                if (atom != null && members.length == 1) {
                    literals[variables.fact(variable, 1)] = atom.negated();
                }
            }
        }
        return Arrays.asList(literals);
    }

    /** Fills {@link #keptEffects}, makes room for the operators, and returns the variables that an effect can empty. */
    private boolean[] chooseEffects(Operators.Builder operators) {
        boolean[] emptied = new boolean[partition.size()];
        int entries = 0;
        int preconditions = 0;
        int effects = 0;
        for (int entry = 0; entry < table.count(); entry++) {
            if (relevance.keeps(entry)) {
                int chosen = chooseEffects(entry, emptied);
                if (entry < draft.operatorCount()) {
                    entries++;
                    preconditions += table.firstPrecondition(entry + 1) - table.firstPrecondition(entry);
                    effects += chosen;
                }
            }
        }
        operators.reserve(entries, preconditions, effects);
        return emptied;
    }

    /** Returns how many of the entry's effects are kept. */
    private int chooseEffects(int entry, boolean[] emptied) {
        survey(entry);
        int chosen = 0;
        for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
            if (isKept(entry, effect)) {
                keptEffects[effect >> 6] |= 1L << effect;
                emptied[variableOf(effect)] |= AtomNumbers.isNegated(table.effect(effect));
                chosen++;
            }
        }
        return chosen;
    }

    private Variables variables(boolean[] emptied) {
        List<Variables.Variable> variables = new ArrayList<>();
        for (int[] members : partition) {
            List<String> values = new ArrayList<>();
            for (int atom : members) {
                values.add("Atom " + atoms.name(atom));
            }
            if (members.length == 1) {
                values.add("Negated" + values.get(0));
            } else if (emptied[variables.size()] || initialValue(members) == members.length) {
                values.add("<none of those>");
            }
            variables.add(new Variables.Variable("var" + variables.size(), atoms.layer(members[0]), values));
        }
        return new Variables(variables);
    }

    private int initialValue(int[] members) {
        int value = 0;
        while (value < members.length && !atoms.isInitial(members[value])) {
            value++;
        }
        return value;
    }

    /** Notes what the entry sets, for {@link #isKept}. */
    private void survey(int entry) {
        int first = table.firstEffect(entry);
        if (earlierAdd.length < table.firstEffect(entry + 1) - first) {
            earlierAdd = new int[2 * (table.firstEffect(entry + 1) - first)];
        }
        for (int effect = first; effect < table.firstEffect(entry + 1); effect++) {
            if (!AtomNumbers.isNegated(table.effect(effect)) && matters(effect)) {
                int variable = variableOf(effect);
                earlierAdd[effect - first] = lastAdd[variable];
                lastAdd[variable] = effect;
                if (table.firstCondition(effect) == table.firstCondition(effect + 1)) {
                    surelySetBy[variable] = entry;
                }
            }
        }
    }

    private boolean matters(int effect) {
        return variableOf(effect) != ABSENT && liveness.isLive(effect);
    }

    /** Whether the effect matters, and is not a delete that an add always overrides. */
    private boolean isKept(int entry, int effect) {
        if (!matters(effect)) {
            return false;
        }
        int variable = variableOf(effect);
        if (!AtomNumbers.isNegated(table.effect(effect))) {
            return true;
        }
        if (surelySetBy[variable] == entry) {
            return false;
        }
        int first = table.firstEffect(entry);
        for (int add = lastAdd[variable]; add >= first; add = earlierAdd[add - first]) {
            if (follows(add, effect)) {
                return false;
            }
        }
        return true;
    }

    /** Whether an add happens whenever a delete removes a true atom. */
    private boolean follows(int add, int delete) {
        for (int i = table.firstCondition(add); i < table.firstCondition(add + 1); i++) {
            int code = table.condition(i);
            if (code != (table.effect(delete) ^ 1) && !hasCondition(delete, code)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasCondition(int effect, int code) {
        for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
            if (table.condition(i) == code) {
                return true;
            }
        }
        return false;
    }

    /** Rewrites entries of the draft in facts. One thread uses an instance. */
    private final class Rewriter implements Blocks.Writer {
        private final Operators.Builder operators;
        private final Operators.Builder out;
        private final IntArrayList scratch = new IntArrayList();

        /** For each atom, the last entry that has it as a precondition. */
        private final int[] requiredBy = absent(atoms.count());

        /** Makes a rewriter that writes to {@code out}, from where {@link #handOver} appends to {@code operators}. */
        Rewriter(Operators.Builder operators, Operators.Builder out) {
            this.operators = operators;
            this.out = out;
        }

        @Override
        public void write(int from, int to) {
            Interrupts.poll();
            for (int entry = from; entry < to; entry++) {
                if (relevance.keeps(entry)) {
                    encode(entry);
                }
            }
        }

        @Override
        public void handOver() {
            operators.takeFrom(out);
        }

        IntList goal() {
            scratch.clear();
            for (int i = 0; i < draft.goal().size(); i++) {
                collect(draft.goal().getInt(i));
            }
            sortScratch();
            return new IntArrayList(scratch);
        }

        private void encode(int entry) {
            scratch.clear();
            for (int i = table.firstPrecondition(entry); i < table.firstPrecondition(entry + 1); i++) {
                collect(table.precondition(i));
                if (!AtomNumbers.isNegated(table.precondition(i))) {
                    requiredBy[AtomNumbers.atomOf(table.precondition(i))] = entry;
                }
            }
            sortScratch();
            for (int i = 0; i < scratch.size(); i++) {
                out.addPrecondition(scratch.getInt(i));
            }
            for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
                if ((keptEffects[effect >> 6] & (1L << effect)) != 0) {
                    int code = table.effect(effect);
                    if (AtomNumbers.isNegated(code)
                            || table.firstCondition(effect) < table.firstCondition(effect + 1)) {
                        addConditions(entry, effect);
                    }
                    out.addEffect(factOf[code]);
                }
            }
            out.endOperator(table.cost(entry));
        }

        private void addConditions(int entry, int effect) {
            int code = table.effect(effect);
            scratch.clear();
            for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
                collect(table.condition(i));
            }
            if (AtomNumbers.isNegated(code)
                    && requiredBy[AtomNumbers.atomOf(code)] != entry
                    && partition.get(variableOf(effect)).length > 1
                    && !hasCondition(effect, code ^ 1)) {
                collect(code ^ 1);
            }
            sortScratch();
            for (int i = 0; i < scratch.size(); i++) {
                out.addCondition(scratch.getInt(i));
            }
        }

        /** Adds a condition's fact to the scratch list, unless it always holds. */
        private void collect(int code) {
            if (factOf[code] != ABSENT) {
                scratch.add(factOf[code]);
            }
        }

        private void sortScratch() {
            IntLists.sort(scratch.elements(), 0, scratch.size());
        }
    }

    private int variableOf(int effect) {
        return variableOf[AtomNumbers.atomOf(table.effect(effect))];
    }

    /** The mutex groups that span several variables. The others are implied by the variables. */
    private List<IntList> mutexGroups() {
        List<IntList> groups = new ArrayList<>();
        for (int[] group : mutexes.groups) {
            IntList facts = new IntArrayList();
            int variable = ABSENT;
            boolean spansVariables = false;
            for (int atom : group) {
                if (variableOf[atom] != ABSENT) {
                    spansVariables |= variable != ABSENT && variable != variableOf[atom];
                    variable = variableOf[atom];
                    facts.add(factOf[AtomNumbers.positive(atom)]);
                }
            }
            if (spansVariables) {
                groups.add(facts);
            }
        }
        return groups;
    }
}
