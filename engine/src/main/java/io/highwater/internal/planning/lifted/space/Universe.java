package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Interner;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Numbers a task's fluent atoms and operators as they are met. An atom is the tuple {@code [predicate | arguments]},
 * and an operator {@code [schema | arguments]}. The initial atoms come first, by predicate. Any thread may call, and
 * none waits. Finding the number of a known atom or operator allocates nothing.
 */
public final class Universe {
    /** In place of an atom that neither a precondition nor the goal can depend on. */
    private static final int IRRELEVANT = -1;

    private final SchemaTask task;
    private final Interner atoms = new Interner();
    private final Interner operators = new Interner();
    /** For each schema its parameters, as terms. */
    private final int[][] parameterTerms;

    private final int[] firstInitial;
    /** For each predicate its atoms in the goal. */
    private final Relation[] inGoal;

    private final int[] wanted;
    private final int[] unwanted;

    public Universe(SchemaTask task) {
        this.task = task;
        parameterTerms = new int[task.schemas().size()][];
        Arrays.setAll(
                parameterTerms, schema -> Terms.of(task.schemas().get(schema).parameters()));
        inGoal = new Relation[task.predicateCount()];
        for (int predicate = 0; predicate < inGoal.length; predicate++) {
            inGoal[predicate] = new Relation(task.initial(predicate).arity());
        }
        List<Literal> positive = new ArrayList<>();
        List<Literal> negative = new ArrayList<>();
        for (Literal goal : task.goals()) {
            inGoal[goal.predicate().id()].add(goal.terms(), goal.terms());
            (goal.positive() ? positive : negative).add(goal);
        }
        firstInitial = new int[inGoal.length + 1];
        for (int predicate = 0; predicate < inGoal.length; predicate++) {
            inGoal[predicate].freeze();
            firstInitial[predicate + 1] =
                    firstInitial[predicate] + (task.isFluent(predicate) ? numberInitialAtoms(predicate) : 0);
        }
        wanted = numberGoals(positive);
        unwanted = numberGoals(negative);
    }

    private int numberInitialAtoms(int predicate) {
        Relation relation = task.initial(predicate);
        int[] arguments = new int[relation.arity()];
        int count = 0;
        for (int row = 0; row < relation.size(); row++) {
            for (int column = 0; column < arguments.length; column++) {
                arguments[column] = relation.get(row, column);
            }
            count += atom(predicate, arguments, arguments) == IRRELEVANT ? 0 : 1;
        }
        return count;
    }

    private int[] numberGoals(List<Literal> goals) {
        IntArrayList numbers = new IntArrayList();
        for (Literal goal : goals) {
            addAtom(goal, goal.terms(), numbers);
        }
        return numbers.toIntArray();
    }

    public SchemaTask task() {
        return task;
    }

    /** The atoms with lower numbers are true in the initial state, and the others false. */
    public int initialCount() {
        return firstInitial[inGoal.length];
    }

    boolean holds(long[] state, int atom) {
        return (atom < initialCount()) != Changes.contains(state, atom);
    }

    /** The initial atoms of a predicate run from this number up to the next predicate's. */
    int firstInitial(int predicate) {
        return firstInitial[predicate];
    }

    /** The atoms that must be true in a goal state. */
    public int[] wanted() {
        return wanted;
    }

    /** The atoms that must be false in a goal state. */
    public int[] unwanted() {
        return unwanted;
    }

    public int[] atomTuple(int atom) {
        return atoms.tuple(atom);
    }

    /** The terms that stand for an atom's arguments when its tuple serves as the binding. */
    public static int[] argumentTerms(int arity) {
        int[] terms = new int[arity];
        for (int column = 0; column < arity; column++) {
            terms[column] = ~(1 + column);
        }
        return terms;
    }

    public int operatorNumber(int schema, int[] binding) {
        return operators.number(schema, parameterTerms[schema], binding);
    }

    public Schema schemaOf(int operator) {
        return task.schemas().get(operators.tuple(operator)[0]);
    }

    public int[] bindingOf(int operator) {
        int[] tuple = operators.tuple(operator);
        return Arrays.copyOfRange(tuple, 1, tuple.length);
    }

    /** Writes an operator's objects into a binding. */
    void bind(int operator, int[] binding) {
        int[] tuple = operators.tuple(operator);
        System.arraycopy(tuple, 1, binding, 0, tuple.length - 1);
    }

    /** The operator's cost must have a value. */
    public Rational cost(int operator) {
        return Objects.requireNonNull(schemaOf(operator).action().cost(bindingOf(operator)));
    }

    /** The step of a plan, without its parentheses. */
    public String name(int operator) {
        StringBuilder name = new StringBuilder(schemaOf(operator).action().name());
        for (int object : bindingOf(operator)) {
            name.append(' ').append(task.lifted().objects().get(object));
        }
        return name.toString();
    }

    /** Adds the number of a literal's atom to the list, unless it is there or nothing can depend on the atom. */
    void addAtom(Literal literal, int[] binding, IntArrayList numbers) {
        int atom = atom(literal.predicate().id(), literal.terms(), binding);
        if (atom != IRRELEVANT && !numbers.contains(atom)) {
            numbers.add(atom);
        }
    }

    /** The number of an atom of a fluent predicate, or a negative one if nothing can depend on it. */
    public int atom(int predicate, int[] terms, int[] binding) {
        if (!task.isInPrecondition(predicate) && inGoal[predicate].find(terms, binding) < 0) {
            return IRRELEVANT;
        }
        return atoms.number(predicate, terms, binding);
    }
}
