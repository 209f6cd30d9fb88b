package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.classical.pruning.Budget;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A task as a set of <em>relations</em> between facts, one for each operator, axiom and variable, and one for the goal.
 * A permutation of the facts is a symmetry if it maps this set to itself. Relation {@code o} is operator {@code o}.
 *
 * <p>A relation is a sorted set of <em>parts</em>. With F facts:
 *
 * <pre>
 * below 0   its label: the kind of relation, with a cost or an axiom layer
 * f         fact f as a precondition, a value or a goal
 * F + f     fact f as a plain effect or a default value
 * 2F + n    the n-th distinct guarded effect: (rank, fact, sorted conditions...)
 * </pre>
 *
 * <p>The <em>rank</em> stands for the order of effects: an effect outranks the earlier ones that it may overwrite. An
 * effect is <em>guarded</em> if it has conditions or a rank above 0.
 */
final class Structure {
    static final int RANK = 0;
    static final int EFFECT = 1;
    static final int FIRST_CONDITION = 2;

    private static final int ABSENT = -1;

    // The kinds of relation.
    private static final int OPERATOR = 0;
    private static final int AXIOM = 1;
    private static final int VARIABLE = 2;
    private static final int GOAL = 3;

    final int factCount;
    private final Variables variables;
    private final Budget budget;
    private final List<int[]> relations = new ArrayList<>();
    private final List<int[]> guardedEffects = new ArrayList<>();

    /** Of equal relations, the number of the first. The others play no part. */
    private final Object2IntOpenCustomHashMap<int[]> relationNumbers;

    private final Object2IntOpenCustomHashMap<int[]> guardedNumbers = numbering(16);
    private final Long2IntOpenHashMap labels = new Long2IntOpenHashMap();
    private final IntLists relationsOfFact;
    private final IntArrayList parts = new IntArrayList();
    private final BitSet repeated = new BitSet();
    private final boolean[] listed;

    Structure(SasTask task, Budget budget) {
        this.budget = budget;
        variables = task.variables();
        factCount = variables.factCount();
        relationNumbers = numbering(task.operators().count() + task.axioms().count() + variables.count());
        addOperators(task.operators(), OPERATOR);
        addOperators(task.axioms(), AXIOM);
        for (int variable = 0; variable < variables.count(); variable++) {
            for (int value = 0; value < variables.domainSize(variable); value++) {
                parts.add(variables.fact(variable, value));
            }
            if (variables.isDerived(variable)) {
                parts.add(factCount + task.initialFacts().getInt(variable));
            }
            endRelation(VARIABLE, variables.get(variable).axiomLayer());
        }
        parts.addAll(task.goal());
        endRelation(GOAL, 0);
        relationsOfFact = index();
        listed = new boolean[relations.size()];
    }

    private static Object2IntOpenCustomHashMap<int[]> numbering(int expected) {
        Object2IntOpenCustomHashMap<int[]> numbers = new Object2IntOpenCustomHashMap<>(expected, new ByContent());
        numbers.defaultReturnValue(ABSENT);
        return numbers;
    }

    private void addOperators(Operators operators, int kind) {
        for (int operator = 0; operator < operators.count(); operator++) {
            for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
                parts.add(operators.precondition(i));
            }
            int first = operators.firstEffect(operator);
            int[] ranks = new int[operators.firstEffect(operator + 1) - first];
            budget.spend(2L * ranks.length * ranks.length);
            for (int i = 0; i < ranks.length; i++) {
                for (int earlier = 0; earlier < i; earlier++) {
                    if (mayOverwrite(operators, first + i, first + earlier)) {
                        ranks[i] = Math.max(ranks[i], ranks[earlier] + 1);
                    }
                }
                parts.add(effectPart(operators, first + i, ranks[i]));
            }
            endRelation(kind, operators.cost(operator));
        }
    }

    private boolean mayOverwrite(Operators operators, int effect, int other) {
        if (!contradict(operators.effect(effect), operators.effect(other))) {
            return false;
        }
        for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
            for (int j = operators.firstCondition(other); j < operators.firstCondition(other + 1); j++) {
                if (contradict(operators.condition(i), operators.condition(j))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean contradict(int fact, int other) {
        return fact != other && variables.variableOf(fact) == variables.variableOf(other);
    }

    private int effectPart(Operators operators, int effect, int rank) {
        int first = operators.firstCondition(effect);
        int conditions = operators.firstCondition(effect + 1) - first;
        if (conditions == 0 && rank == 0) {
            return factCount + operators.effect(effect);
        }
        int[] guarded = new int[FIRST_CONDITION + conditions];
        guarded[RANK] = rank;
        guarded[EFFECT] = operators.effect(effect);
        for (int i = 0; i < conditions; i++) {
            guarded[FIRST_CONDITION + i] = operators.condition(first + i);
        }
        Arrays.sort(guarded, FIRST_CONDITION, guarded.length);
        budget.spend(40L * guarded.length);
        if (guardedNumbers.putIfAbsent(guarded, guardedEffects.size()) == ABSENT) {
            guardedEffects.add(guarded);
        }
        return 2 * factCount + guardedNumbers.getInt(guarded);
    }

    private void endRelation(int kind, int detail) {
        long label = (long) detail << 32 | kind;
        labels.putIfAbsent(label, -1 - labels.size());
        parts.add(labels.get(label));
        budget.spend(100 + 50L * parts.size());
        int[] relation = Arrays.copyOf(parts.elements(), IntLists.sortDistinct(parts.elements(), 0, parts.size()));
        parts.clear();
        repeated.set(relations.size(), relationNumbers.putIfAbsent(relation, relations.size()) != ABSENT);
        relations.add(relation);
    }

    private IntLists index() {
        IntLists.TwoPasses mentions = new IntLists.TwoPasses(factCount);
        for (int pass = 0; pass < 2; pass++) {
            if (pass == 1) {
                mentions.startSecondPass();
            }
            for (int n = repeated.nextClearBit(0); n < relations.size(); n = repeated.nextClearBit(n + 1)) {
                addMentions(n, mentions);
            }
        }
        return mentions.build();
    }

    private void addMentions(int number, IntLists.TwoPasses mentions) {
        int[] relation = relation(number);
        for (int i = 1; i < relation.length; i++) {
            if (isGuarded(relation[i])) {
                int[] guarded = guarded(relation[i]);
                for (int j = EFFECT; j < guarded.length; j++) {
                    mentions.add(guarded[j], number);
                }
            } else {
                mentions.add(factOf(relation[i]), number);
            }
        }
    }

    /** The parts of a relation, with its label first. */
    int[] relation(int number) {
        return relations.get(number);
    }

    boolean isGuarded(int part) {
        return part >= 2 * factCount;
    }

    int[] guarded(int part) {
        return guardedEffects.get(part - 2 * factCount);
    }

    /** The fact of a part that is neither a label nor guarded. */
    int factOf(int part) {
        return part < factCount ? part : part - factCount;
    }

    /** The relations that mention any of the facts, each once. */
    int[] relationsOf(int[] facts) {
        for (int fact : facts) {
            budget.spend(4L * relationsOfFact.size(fact));
        }
        IntArrayList found = new IntArrayList();
        for (int fact : facts) {
            for (int i = relationsOfFact.start(fact); i < relationsOfFact.end(fact); i++) {
                int relation = relationsOfFact.item(i);
                if (!listed[relation]) {
                    listed[relation] = true;
                    found.add(relation);
                }
            }
        }
        int[] result = found.toIntArray();
        for (int relation : result) {
            listed[relation] = false;
        }
        return result;
    }

    /**
     * Checks exactly whether a permutation is a symmetry.
     *
     * @param image the image of each fact
     * @param moved the facts that are not their own image
     * @return the image of each relation that mentions a moved fact, or null if some image is not a relation
     */
    @Nullable
    Int2IntMap verify(int[] image, int[] moved) {
        int[] affected = relationsOf(moved);
        Int2IntMap images = new Int2IntOpenHashMap(affected.length);
        for (int number : affected) {
            int[] mapped = relation(number).clone();
            budget.spend(100 + 20L * mapped.length);
            for (int i = 1; i < mapped.length; i++) {
                mapped[i] = imageOfPart(mapped[i], image);
                if (mapped[i] == ABSENT) {
                    return null;
                }
            }
            Arrays.sort(mapped);
            int twin = relationNumbers.getInt(mapped);
            if (twin == ABSENT) {
                return null;
            }
            images.put(number, twin);
        }
        return images;
    }

    private int imageOfPart(int part, int[] image) {
        if (!isGuarded(part)) {
            return part - factOf(part) + image[factOf(part)];
        }
        int[] mapped = guarded(part).clone();
        budget.spend(30L * mapped.length);
        for (int i = EFFECT; i < mapped.length; i++) {
            mapped[i] = image[mapped[i]];
        }
        Arrays.sort(mapped, FIRST_CONDITION, mapped.length);
        int number = guardedNumbers.getInt(mapped);
        return number == ABSENT ? ABSENT : 2 * factCount + number;
    }

    /** {@link Arrays#hashCode(int[])} collides too often on small numbers. */
    private static final class ByContent implements Hash.Strategy<int[]> {
        @Override
        public int hashCode(int[] values) {
            int hash = 0;
            for (int value : values) {
                hash = HashCommon.mix(hash + value);
            }
            return hash;
        }

        @Override
        public boolean equals(int @Nullable [] a, int @Nullable [] b) {
            return Arrays.equals(a, b);
        }
    }
}
