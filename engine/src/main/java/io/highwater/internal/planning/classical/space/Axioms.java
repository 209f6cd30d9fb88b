package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A task's axioms, arranged for {@link DerivedFacts}. The derived variables have <em>indexes</em> from 0, and are grouped in the
 * strongly connected <em>components</em> of their dependencies. A component depends only on itself and lower ones, and on no
 * default of its own. Immutable.
 */
final class Axioms {
    /** By index: the variable, its default, the fact that its rules derive, and its component. */
    final int[] variables;

    final int[] defaults;
    final int[] derivedFacts;
    final int[] components;

    /** By component, whether its variables can support each other in a cycle. */
    final boolean[] isRecursive;

    /** The primary variables that rules read. */
    final int[] inputs;

    /** For each rule, the index that it derives, and its conditions that fail while no input is known and nothing is derived. */
    final int[] heads;

    final int[] initiallyUnmet;

    /** For each fact, the rules that have it as a condition. */
    final IntLists rulesOfFact;

    Axioms(SasTask task) {
        Variables all = task.variables();
        int[] indexOf = new int[all.count()];
        IntArrayList derived = new IntArrayList();
        for (int variable = 0; variable < indexOf.length; variable++) {
            if (all.isDerived(variable)) {
                indexOf[variable] = derived.size();
                derived.add(variable);
            }
        }
        variables = derived.toIntArray();
        defaults = new int[variables.length];
        for (int index = 0; index < defaults.length; index++) {
            defaults[index] = task.initialFacts().getInt(variables[index]);
        }
        derivedFacts = defaults.clone();

        Operators rules = task.axioms();
        heads = new int[rules.count()];
        initiallyUnmet = new int[heads.length];
        IntArrayList read = new IntArrayList();
        IntLists.Pairs triggers = new IntLists.Pairs();
        IntLists.Pairs dependencies = new IntLists.Pairs();
        for (int rule = 0; rule < heads.length; rule++) {
            int head = rules.effect(rules.firstEffect(rule));
            heads[rule] = indexOf[all.variableOf(head)];
            if (head == defaults[heads[rule]]) {
                // It derives nothing, so it gets a condition that is never met.
                initiallyUnmet[rule] = 1;
                continue;
            }
            derivedFacts[heads[rule]] = head;
            for (int i = rules.firstPrecondition(rule); i < rules.firstPrecondition(rule + 1); i++) {
                int condition = rules.precondition(i);
                int variable = all.variableOf(condition);
                triggers.add(condition, rule);
                initiallyUnmet[rule] += all.isDerived(variable) && condition == defaults[indexOf[variable]] ? 0 : 1;
                if (all.isDerived(variable)) {
                    dependencies.add(heads[rule], indexOf[variable]);
                } else {
                    read.add(variable);
                }
            }
        }
        inputs = Arrays.copyOf(read.elements(), IntLists.sortDistinct(read.elements(), 0, read.size()));
        rulesOfFact = triggers.group(all.factCount());
        IntLists dependsOn = dependencies.group(variables.length);
        components = StrongComponents.of(dependsOn);
        isRecursive = new boolean[variables.length];
        for (int index = 0; index < variables.length; index++) {
            for (int i = dependsOn.start(index); i < dependsOn.end(index); i++) {
                isRecursive[components[index]] |= components[dependsOn.item(i)] == components[index];
            }
        }
    }

    /** The words in a set of indexes. */
    int words() {
        return (variables.length + Long.SIZE - 1) / Long.SIZE;
    }
}
