package io.highwater.internal.planning.sas.task;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntFunction;

/**
 * A table of operators in flat arrays, so that millions of them cost no objects. Preconditions, effects and effect
 * conditions are each numbered across the whole table: operator {@code o} owns those from {@code firstX(o)} up to
 * {@code firstX(o + 1)}.
 *
 * <p>Effect conditions are read in the state before the operator. Where several effects that fire set one variable,
 * the last wins.
 */
public final class Operators {
    private final int count;
    private final int[] costs;
    private final int[] firstPrecondition;
    private final int[] preconditions;
    private final int[] firstEffect;
    private final int[] effects;

    /** Not filled while no effect has a condition. */
    private final int[] firstCondition;

    private final int[] conditions;
    private final IntFunction<String> names;

    private Operators(Builder builder, IntFunction<String> names) {
        count = builder.costs.size();
        costs = array(builder.costs);
        firstPrecondition = array(builder.firstPrecondition);
        preconditions = array(builder.preconditions);
        firstEffect = array(builder.firstEffect);
        effects = array(builder.effects);
        firstCondition = array(builder.firstCondition);
        conditions = array(builder.conditions);
        this.names = names;
    }

    /** The list's own array if little of that is spare, and otherwise a copy. */
    private static int[] array(IntArrayList list) {
        return list.elements().length - list.size() <= list.size() / 16 ? list.elements() : list.toIntArray();
    }

    public int count() {
        return count;
    }

    /** The name as a plan gives it, without parentheses: {@code drive truck a b}. Names need not be unique. */
    public String name(int operator) {
        return names.apply(operator);
    }

    /** What the operator adds to a plan's cost: 1 in a task without action costs. */
    public int cost(int operator) {
        return costs[operator];
    }

    /** The cost of a sequence of operators. */
    public long cost(IntList plan) {
        long cost = 0;
        for (int i = 0; i < plan.size(); i++) {
            cost += costs[plan.getInt(i)];
        }
        return cost;
    }

    public int firstPrecondition(int operator) {
        return firstPrecondition[operator];
    }

    /** The fact that a precondition asks for. */
    public int precondition(int index) {
        return preconditions[index];
    }

    /** Replaces the list's content with an operator's preconditions. */
    public void preconditionsOf(int operator, IntArrayList facts) {
        int first = firstPrecondition[operator];
        int size = firstPrecondition[operator + 1] - first;
        facts.size(size);
        int[] target = facts.elements();
        for (int i = 0; i < size; i++) {
            target[i] = preconditions[first + i];
        }
    }

    public int firstEffect(int operator) {
        return firstEffect[operator];
    }

    /** The fact that an effect makes true. */
    public int effect(int effect) {
        return effects[effect];
    }

    public int firstCondition(int effect) {
        return conditions.length == 0 ? 0 : firstCondition[effect];
    }

    /** The fact that an effect condition asks for. */
    public int condition(int index) {
        return conditions[index];
    }

    /** Collects operators one after another. An effect's conditions come before the effect. */
    public static final class Builder {
        private final IntArrayList costs = new IntArrayList();
        private final IntArrayList firstPrecondition = IntArrayList.of(0);
        private final IntArrayList preconditions = new IntArrayList();
        private final IntArrayList firstEffect = IntArrayList.of(0);
        private final IntArrayList effects = new IntArrayList();
        private final IntArrayList firstCondition = IntArrayList.of(0);
        private final IntArrayList conditions = new IntArrayList();

        /** Makes room for these totals, which saves growing step by step. */
        public void reserve(int operatorCount, int preconditionCount, int effectCount) {
            costs.ensureCapacity(operatorCount);
            firstPrecondition.ensureCapacity(operatorCount + 1);
            firstEffect.ensureCapacity(operatorCount + 1);
            preconditions.ensureCapacity(preconditionCount);
            effects.ensureCapacity(effectCount);
        }

        public void addPrecondition(int fact) {
            preconditions.add(fact);
        }

        /** Adds a condition to the next effect. */
        public void addCondition(int fact) {
            if (conditions.isEmpty()) {
                firstCondition.size(effects.size() + 1);
            }
            conditions.add(fact);
        }

        public void addEffect(int fact) {
            effects.add(fact);
            if (!conditions.isEmpty()) {
                firstCondition.add(conditions.size());
            }
        }

        public void endOperator(int cost) {
            costs.add(cost);
            firstPrecondition.add(preconditions.size());
            firstEffect.add(effects.size());
        }

        /** Adds an operator of another table over the same facts. */
        public void addCopy(Operators table, int operator) {
            for (int i = table.firstPrecondition(operator); i < table.firstPrecondition(operator + 1); i++) {
                addPrecondition(table.precondition(i));
            }
            for (int effect = table.firstEffect(operator); effect < table.firstEffect(operator + 1); effect++) {
                for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
                    addCondition(table.condition(i));
                }
                addEffect(table.effect(effect));
            }
            endOperator(table.cost(operator));
        }

        /** Moves another builder's operators to the end of this one. */
        public void takeFrom(Builder other) {
            if (conditions.isEmpty() && !other.conditions.isEmpty()) {
                firstCondition.size(effects.size() + 1);
            }
            if (!conditions.isEmpty() && other.conditions.isEmpty()) {
                other.firstCondition.size(other.effects.size() + 1);
            }
            moveEnds(other.firstPrecondition, preconditions.size(), firstPrecondition);
            moveEnds(other.firstEffect, effects.size(), firstEffect);
            moveEnds(other.firstCondition, conditions.size(), firstCondition);
            move(other.costs, costs);
            move(other.preconditions, preconditions);
            move(other.effects, effects);
            move(other.conditions, conditions);
        }

        private static void moveEnds(IntArrayList from, int offset, IntArrayList to) {
            int[] ends = from.elements();
            for (int i = 1; i < from.size(); i++) {
                ends[i] += offset;
            }
            to.addElements(to.size(), ends, 1, from.size() - 1);
            from.size(1);
        }

        private static void move(IntArrayList from, IntArrayList to) {
            to.addElements(to.size(), from.elements(), 0, from.size());
            from.clear();
        }

        public Operators build(IntFunction<String> names) {
            return new Operators(this, names);
        }
    }
}
