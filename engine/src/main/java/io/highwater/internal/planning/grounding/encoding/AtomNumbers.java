package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers the reached atoms of fluent predicates, and after them the auxiliary atoms that stand for disjunctions. */
public final class AtomNumbers {
    /** The code of a literal that holds in every state. As with other codes, {@code TRUE ^ 1} is its negation. */
    static final int TRUE = -2;

    static final int FALSE = -1;

    private final LiftedTask task;
    private final Reached reached;
    private final int[] first;
    /** The predicate of each atom that is not auxiliary. */
    private final int[] predicates;

    /** For each atom that is not auxiliary, whether {@link #code} has returned a literal of it. */
    private final boolean[] mentioned;

    private final IntArrayList layers = new IntArrayList();

    public AtomNumbers(LiftedTask task, Reached reached) {
        this.task = task;
        this.reached = reached;
        first = new int[task.predicates().size()];
        IntArrayList owners = new IntArrayList();
        for (int predicate = 0; predicate < first.length; predicate++) {
            first[predicate] = owners.size();
            for (int row = 0;
                    reached.isFluent(predicate)
                            && row < reached.relation(predicate).size();
                    row++) {
                owners.add(predicate);
                layers.add(task.layers().getInt(predicate));
            }
        }
        predicates = owners.toIntArray();
        mentioned = new boolean[predicates.length];
    }

    static int atomOf(int code) {
        return code >> 1;
    }

    static boolean isNegated(int code) {
        return (code & 1) != 0;
    }

    static int positive(int atom) {
        return 2 * atom;
    }

    int count() {
        return layers.size();
    }

    int atom(int predicate, int row) {
        return first[predicate] + row;
    }

    /** The code of a literal under a binding, or {@link #TRUE} or {@link #FALSE}. */
    int code(Literal literal, int[] binding) {
        int predicate = literal.predicate().id();
        int row = reached.relation(predicate).find(literal.terms(), binding);
        int code;
        if (row < 0) {
            code = FALSE;
        } else if (!reached.isFluent(predicate) || row < reached.permanentCount(predicate)) {
            code = TRUE;
        } else {
            code = positive(atom(predicate, row));
            mentioned[atomOf(code)] = true;
        }
        return literal.positive() ? code : code ^ 1;
    }

    /** Whether anything instantiated so far mentions the atom, which must be reached and fluent. */
    boolean isMentioned(Literal literal, int[] binding) {
        int predicate = literal.predicate().id();
        return mentioned[atom(predicate, reached.relation(predicate).find(literal.terms(), binding))];
    }

    int addAuxiliary(int layer) {
        layers.add(layer);
        return layers.size() - 1;
    }

    /** The axiom layer, or {@link Variables#PRIMARY}. */
    int layer(int atom) {
        return layers.getInt(atom);
    }

    boolean isDerived(int atom) {
        return layer(atom) != Variables.PRIMARY;
    }

    boolean isInitial(int atom) {
        return atom < predicates.length && atom - first[predicates[atom]] < reached.initialCount(predicates[atom]);
    }

    /** The atom as a positive ground literal; null if it is auxiliary. */
    @Nullable
    Literal literal(int atom) {
        if (atom >= predicates.length) {
            return null;
        }
        Predicate predicate = task.predicates().get(predicates[atom]);
        int[] objects = new int[predicate.arity()];
        for (int column = 0; column < objects.length; column++) {
            objects[column] = reached.relation(predicate.id()).get(atom - first[predicate.id()], column);
        }
        return new Literal(predicate, objects, true);
    }

    /** The name in SAS+ files: {@code on(a, b)}. */
    String name(int atom) {
        Literal literal = literal(atom);
        if (literal == null) {
            return "disjunction@" + (atom - predicates.length) + "()";
        }
        return name(literal, task);
    }

    /** The name of a ground literal's fact in SAS+. */
    public static String factName(Literal literal, LiftedTask task) {
        return (literal.positive() ? "Atom " : "NegatedAtom ") + name(literal, task);
    }

    private static String name(Literal literal, LiftedTask task) {
        StringBuilder text = new StringBuilder(literal.predicate().name()).append('(');
        for (int column = 0; column < literal.terms().length; column++) {
            text.append(column == 0 ? "" : ", ").append(task.objects().get(literal.terms()[column]));
        }
        return text.append(')').toString();
    }

    /** The literal with this code as PDDL, for messages. */
    public String describe(int code) {
        Literal atom = literal(atomOf(code));
        return atom == null
                ? "any of its alternatives"
                : new ConditionPrinter(task, List.of(), new int[0]).print(isNegated(code) ? atom.negated() : atom);
    }
}
