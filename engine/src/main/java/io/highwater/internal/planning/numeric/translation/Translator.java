package io.highwater.internal.planning.numeric.translation;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ground form of {@link StandIns} into a numeric task. The atoms of effects become updates, and the made-up
 * operators go. Comparisons that say the same share a variable, and those that no operator can change get none.
 * An operator goes too if its updates always fail.
 */
public final class Translator {
    /** In place of a fact: it holds in every state, or in none. */
    private static final int TRUE = -1;

    private static final int FALSE = -2;

    private static final List<IntList> ALWAYS = List.of(IntList.of());
    private static final Update STEP = new Update(NumericTask.STEPS, false, new Formula.Constant(Rational.ONE), ALWAYS);

    private final LiftedTask lifted;
    private final SasTask ground;
    private final List<@Nullable Literal> literals;
    private final Formulas formulas;

    // By variable of the ground task.
    private final @Nullable GroundStandIn[] standIns;
    private final @Nullable Update[] updateOf;

    /** The skeleton's fact for each fact of the ground task, or {@link #TRUE} or {@link #FALSE}. */
    private final int[] factOf;

    private final List<Variables.Variable> variables = new ArrayList<>();
    private final IntList initialFacts = new IntArrayList();
    private int factCount;
    private final List<Comparison> comparisons = new ArrayList<>();

    /** The fact that says that a comparison does not hold, by its margin and strictness. The next says that it does. */
    private final Map<String, Integer> comparisonFacts = new HashMap<>();

    /**
     * The result of a translation. If the grounder has shown that there is no plan, the task is a trivial one.
     *
     * @param unreachableGoal the grounder's reason, unless that names stand-ins or is a diagnosis, which would lack the numbers
     * @param formulas grounds a quantity whose terms are objects. Any thread may call it
     */
    public record Translation(
            NumericTask task, @Nullable NoPlanReason unreachableGoal, Function<Quantity, Formula> formulas) {}

    public static Translation translate(
            LiftedTask lifted, Consumer<String> warnings, GroundingProgress progress, int threads)
            throws InputException {
        StandIns standIns = new StandIns(lifted);
        GroundingResult grounding = Grounder.ground(standIns.task(), warnings, progress, threads);
        Translator translator = new Translator(lifted, grounding, standIns, new BitSet());
        NumericTask task = translator.translate(lifted.metric());
        BitSet neverDefined = Definedness.neverDefined(task);
        if (!neverDefined.isEmpty()) {
            translator = new Translator(lifted, grounding, standIns, neverDefined);
            task = translator.translate(lifted.metric());
        }
        NoPlanReason reason = grounding.unreachableGoal();
        return new Translation(
                task,
                reason == null
                                || reason.isDiagnosis()
                                || reason.culprits().stream().anyMatch(goal -> goal.contains(StandIns.PREFIX))
                        ? null
                        : reason,
                translator.formulas::ground);
    }

    private Translator(LiftedTask lifted, GroundingResult grounding, StandIns meanings, BitSet neverDefined) {
        formulas = new Formulas(neverDefined);
        this.lifted = lifted;
        ground = grounding.task();
        literals = grounding.literals().get();
        standIns = new GroundStandIn[ground.variables().count()];
        updateOf = new Update[standIns.length];
        factOf = new int[ground.variables().factCount()];
        for (int variable = 0; variable < standIns.length; variable++) {
            GroundStandIn atom =
                    GroundStandIn.of(literals.get(ground.variables().fact(variable, 0)), meanings);
            standIns[variable] = atom;
            if (atom != null && atom.meaning() instanceof StandIn.ForEffect change) {
                formulas.target(change.effect().target(), atom.arguments().iterator());
            }
        }
    }

    private NumericTask translate(@Nullable Metric metric) {
        BitSet goals = new BitSet();
        for (int fact : ground.goal().toIntArray()) {
            goals.set(fact);
        }
        for (int variable = 0; variable < standIns.length; variable++) {
            Interrupts.poll();
            translateVariable(variable, goals);
        }
        if (variables.isEmpty()) {
            addVariable(new Variables.Variable("none", Variables.PRIMARY, List.of("false", "true")), 0);
        }
        IntArrayList goal = new IntArrayList();
        for (int fact : ground.goal().toIntArray()) {
            if (factOf[fact] != TRUE) {
                goal.add(factOf[fact]);
            }
        }
        goal.size(IntLists.sortDistinct(goal.elements(), 0, goal.size()));
        Variables all = new Variables(variables);
        List<List<Update>> updates = new ArrayList<>();
        Operators operators = translate(ground.operators(), all, updates);
        Operators axioms = translate(ground.axioms(), all, new ArrayList<>());
        Formula objective = metric == null ? new Formula.Read(NumericTask.STEPS) : formulas.ground(metric.expression());
        if (metric != null && metric.maximize()) {
            objective = Formula.of('-', Formula.zero(), objective);
        }
        SasTask skeleton = new SasTask(all, initialFacts, goal, operators, axioms, List.of(), false);
        return new NumericTask(
                skeleton, formulas.initialValues(), comparisons, updates, formulas.simplified(objective));
    }

    private void translateVariable(int variable, BitSet goals) {
        int first = ground.variables().fact(variable, 0);
        GroundStandIn atom = standIns[variable];
        if (atom == null) {
            int added = addVariable(namedAsPddl(variable), ground.initialFacts().getInt(variable) - first);
            for (int value = 0; value < ground.variables().domainSize(variable); value++) {
                factOf[first + value] = added + value;
            }
        } else if (atom.meaning() instanceof StandIn.ForEffect change) {
            updateOf[variable] = update(change.effect(), atom.arguments().iterator());
            setConstant(first, false);
        } else {
            translateComparison(atom, first, goals);
        }
    }

    /** The variable, with the names that messages use for its values. */
    private Variables.Variable namedAsPddl(int variable) {
        ConditionPrinter printer = new ConditionPrinter(lifted, List.of(), new int[0]);
        Variables.Variable original = ground.variables().get(variable);
        List<String> names = new ArrayList<>();
        for (int value = 0; value < original.values().size(); value++) {
            Literal literal = literals.get(ground.variables().fact(variable, value));
            // Predicates that rewritings made up come after the domain's own.
            names.add(
                    literal != null
                                    && literal.predicate().id()
                                            < lifted.predicates().size()
                            ? printer.print(literal)
                            : "a compound condition");
        }
        return new Variables.Variable(original.name(), original.axiomLayer(), names);
    }

    /** Returns the variable's first fact. */
    private int addVariable(Variables.Variable variable, int initialValue) {
        int first = factCount;
        variables.add(variable);
        initialFacts.add(first + initialValue);
        factCount += variable.values().size();
        return first;
    }

    private void setConstant(int atomFact, boolean holds) {
        factOf[atomFact] = holds ? TRUE : FALSE;
        factOf[atomFact + 1] = holds ? FALSE : TRUE;
    }

    private Update update(NumericEffect effect, IntIterator objects) {
        int fluent = formulas.target(effect.target(), objects);
        Formula written = formulas.ground(effect.amount(), objects);
        Formula amount = switch (effect.change()) {
            case ASSIGN, INCREASE -> written;
            case DECREASE -> Formula.of('-', Formula.zero(), written);
            case SCALE_UP -> Formula.of('*', new Formula.Read(fluent), written);
            case SCALE_DOWN -> Formula.of('/', new Formula.Read(fluent), written);
        };
        boolean adds =
                effect.change() == NumericEffect.Change.INCREASE || effect.change() == NumericEffect.Change.DECREASE;
        return new Update(
                fluent,
                !adds,
                formulas.read(fluent).isUndefined() ? Formula.undefined() : formulas.simplified(amount),
                ALWAYS);
    }

    /** A constant comparison that fails the goal keeps a variable, so that the user can be told of it. */
    private void translateComparison(GroundStandIn atom, int atomFact, BitSet goals) {
        StandIn.ForComparison test = (StandIn.ForComparison) atom.meaning();
        IntIterator objects = atom.arguments().iterator();
        Formula left = formulas.ground(test.left(), objects);
        Formula right = formulas.ground(test.right(), objects);
        boolean strict = test.relation() == Inequality.GREATER || test.relation() == Inequality.LESS;
        boolean leftIsLarger = test.relation() == Inequality.GREATER || test.relation() == Inequality.AT_LEAST;
        Formula margin = leftIsLarger ? Formula.of('-', left, right) : Formula.of('-', right, left);
        Linear linear = formulas.linear(margin);
        if (linear != null) {
            linear = linear.normalized();
            margin = linear.formula();
        }
        if (margin.isUndefined() || margin instanceof Formula.Constant) {
            boolean holds = margin instanceof Formula.Constant constant
                    && constant.value().signum() >= (strict ? 1 : 0);
            if (!goals.get(holds ? atomFact + 1 : atomFact)) {
                setConstant(atomFact, holds);
                return;
            }
        }
        Integer known = comparisonFacts.putIfAbsent(margin.key() + strict, factCount);
        factOf[atomFact + 1] = known == null ? factCount : known;
        factOf[atomFact] = factOf[atomFact + 1] + 1;
        if (known == null) {
            comparisons.add(new Comparison(margin, linear, strict, variables.size(), atom));
            addVariable(Comparison.VARIABLE, 0);
        }
    }

    /** Translates the operators that can apply, and adds their updates to the list. */
    private Operators translate(Operators table, Variables all, List<List<Update>> updates) {
        Operators.Builder builder = new Operators.Builder();
        IntArrayList kept = new IntArrayList();
        IntArrayList facts = new IntArrayList();
        for (int operator = 0; operator < table.count(); operator++) {
            Interrupts.poll();
            table.preconditionsOf(operator, facts);
            List<Update> own = !isMadeUp(table, operator) && translateCondition(facts, all)
                    ? updatesOf(table, operator, all)
                    : null;
            if (own != null && !alwaysFail(own)) {
                for (int i = 0; i < facts.size(); i++) {
                    builder.addPrecondition(facts.getInt(i));
                }
                addEffectsOnAtoms(table, operator, all, builder);
                builder.endOperator(table.cost(operator));
                updates.add(own);
                kept.add(operator);
            }
        }
        return builder.build(new IntFunction<>() {
            @Override
            public String apply(int operator) {
                return table.name(kept.getInt(operator));
            }
        });
    }

    private boolean isMadeUp(Operators table, int operator) {
        int effect = table.firstEffect(operator);
        if (effect == table.firstEffect(operator + 1)) {
            return false;
        }
        int variable = ground.variables().variableOf(table.effect(effect));
        return standIns[variable] != null && updateOf[variable] == null;
    }

    /** Whether one of the updates that always happen is undefined, or two of them clash. */
    private static boolean alwaysFail(List<Update> updates) {
        Update last = null;
        for (Update update : updates) {
            if (update.isUnconditional()) {
                if (update.amount().isUndefined() || (last != null && last.clashesWith(update))) {
                    return true;
                }
                last = update;
            }
        }
        return false;
    }

    /** An effect's condition in the skeleton's facts, or null if it cannot hold. */
    private @Nullable IntArrayList conditionOf(Operators table, int effect, Variables all) {
        IntArrayList facts = new IntArrayList();
        for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
            facts.add(table.condition(i));
        }
        return translateCondition(facts, all) ? facts : null;
    }

    private void addEffectsOnAtoms(Operators table, int operator, Variables all, Operators.Builder builder) {
        for (int effect = table.firstEffect(operator); effect < table.firstEffect(operator + 1); effect++) {
            boolean isUpdate = updateOf[ground.variables().variableOf(table.effect(effect))] != null;
            IntArrayList facts = isUpdate ? null : conditionOf(table, effect, all);
            if (facts != null) {
                for (int i = 0; i < facts.size(); i++) {
                    builder.addCondition(facts.getInt(i));
                }
                builder.addEffect(factOf[table.effect(effect)]);
            }
        }
    }

    private List<Update> updatesOf(Operators table, int operator, Variables all) {
        // The conditions of each update, by its fluent and then its stand-in.
        SortedMap<Long, List<IntList>> conditions = new TreeMap<>();
        for (int effect = table.firstEffect(operator); effect < table.firstEffect(operator + 1); effect++) {
            int variable = ground.variables().variableOf(table.effect(effect));
            Update update = updateOf[variable];
            IntArrayList facts = update == null ? null : conditionOf(table, effect, all);
            if (update != null && facts != null) {
                long key = (long) update.fluent() << Integer.SIZE | variable;
                List<IntList> alternatives = conditions.getOrDefault(key, new ArrayList<>());
                alternatives.add(facts);
                conditions.put(key, alternatives);
            }
        }
        List<Update> updates = new ArrayList<>(List.of(STEP));
        for (Map.Entry<Long, List<IntList>> entry : conditions.entrySet()) {
            Update update = requireNonNull(updateOf[entry.getKey().intValue()]);
            updates.add(
                    entry.getValue().contains(IntList.of())
                            ? update
                            : new Update(update.fluent(), update.assigns(), update.amount(), entry.getValue()));
        }
        return updates;
    }

    /** Replaces a conjunction's facts with the skeleton's. Returns false if it cannot hold. */
    private boolean translateCondition(IntArrayList facts, Variables all) {
        int size = 0;
        for (int i = 0; i < facts.size(); i++) {
            int fact = factOf[facts.getInt(i)];
            if (fact == FALSE) {
                return false;
            }
            if (fact != TRUE) {
                facts.set(size++, fact);
            }
        }
        facts.size(IntLists.sortDistinct(facts.elements(), 0, size));
        for (int i = 1; i < facts.size(); i++) {
            if (all.variableOf(facts.getInt(i)) == all.variableOf(facts.getInt(i - 1))) {
                return false;
            }
        }
        return true;
    }
}
