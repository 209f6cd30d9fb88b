package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Computes derived variables layer by layer, in time linear in the rules: each rule counts its unmet conditions, and a
 * variable that nothing derived by the end of its layer has its default. The tables are shared; each thread makes an
 * {@link Evaluation}.
 */
final class Axioms {
    private final SasTask task;
    private final Variables variables;
    private final Operators rules;

    /** By ascending layer. */
    private final int[] derived;

    private final int[] primaryInRules;
    private final int[] bodySizes;

    /** For each rule, the fact that it derives and that fact's variable. */
    private final int[] heads;

    private final int[] headVariables;

    /** For each of {@link #derived} its default, and for each layer where it ends among them. */
    private final int[] defaults;

    private final int[] layerEnds;
    private final IntLists rulesOfFact;

    Axioms(SasTask task) {
        this.task = task;
        variables = task.variables();
        rules = task.axioms();
        bodySizes = new int[rules.count()];
        boolean[] inRules = new boolean[variables.count()];
        heads = new int[rules.count()];
        headVariables = new int[heads.length];
        IntLists.Pairs triggers = new IntLists.Pairs();
        for (int rule = 0; rule < rules.count(); rule++) {
            heads[rule] = rules.effect(rules.firstEffect(rule));
            headVariables[rule] = variables.variableOf(heads[rule]);
            if (heads[rule] == defaultOf(headVariables[rule])) {
                // It derives nothing, so it gets a condition that is never met.
                bodySizes[rule] = 1;
                continue;
            }
            for (int i = rules.firstPrecondition(rule); i < rules.firstPrecondition(rule + 1); i++) {
                triggers.add(rules.precondition(i), rule);
                inRules[variables.variableOf(rules.precondition(i))] = true;
                bodySizes[rule]++;
            }
        }
        rulesOfFact = triggers.group(variables.factCount());

        IntArrayList derivedList = new IntArrayList();
        IntArrayList primaryList = new IntArrayList();
        for (int v = 0; v < variables.count(); v++) {
            if (variables.isDerived(v)) {
                derivedList.add(v);
            } else if (inRules[v]) {
                primaryList.add(v);
            }
        }
        primaryInRules = primaryList.toIntArray();
        derived = derivedList.toIntArray();
        if (derived.length > 1) {
            IntArrays.mergeSort(derived, (a, b) -> Integer.compare(layerOf(a), layerOf(b)));
        }
        defaults = new int[derived.length];
        IntArrayList ends = new IntArrayList();
        for (int i = 0; i < derived.length; i++) {
            defaults[i] = defaultOf(derived[i]);
            if (i + 1 == derived.length || layerOf(derived[i + 1]) != layerOf(derived[i])) {
                ends.add(i + 1);
            }
        }
        layerEnds = ends.toIntArray();
    }

    int[] derivedVariables() {
        return derived;
    }

    int[] inputs() {
        return primaryInRules;
    }

    private int defaultOf(int variable) {
        return task.initialFacts().getInt(variable);
    }

    private int layerOf(int variable) {
        return variables.get(variable).axiomLayer();
    }

    /** One thread's scratch space. It keeps the counts for the primary facts, of which few change from state to state. */
    final class Evaluation {
        private final int[] unmetByPrimary = bodySizes.clone();
        private final int[] unmet = new int[bodySizes.length];

        /** For each of {@link #primaryInRules}, the fact that has been counted, or -1. */
        private final int[] counted = new int[primaryInRules.length];

        /** The facts that the rules have yet to be told of. */
        private final int[] known = new int[derived.length];

        private int knownCount;

        Evaluation() {
            Arrays.fill(counted, -1);
        }

        /** Sets the facts of the derived variables from those of the primary ones. */
        void run(int[] facts) {
            countPrimary(facts);
            System.arraycopy(unmetByPrimary, 0, unmet, 0, unmet.length);
            for (int i = 0; i < derived.length; i++) {
                facts[derived[i]] = defaults[i];
            }
            for (int rule = 0; rule < unmet.length; rule++) {
                if (unmet[rule] == 0) {
                    fire(rule, facts);
                }
            }
            propagate(facts);
            int i = 0;
            for (int end : layerEnds) {
                for (; i < end; i++) {
                    if (facts[derived[i]] == defaults[i]) {
                        known[knownCount++] = defaults[i];
                    }
                }
                propagate(facts);
            }
        }

        private void countPrimary(int[] facts) {
            for (int i = 0; i < counted.length; i++) {
                int fact = facts[primaryInRules[i]];
                if (fact != counted[i]) {
                    if (counted[i] >= 0) {
                        addToUnmet(counted[i], 1);
                    }
                    addToUnmet(fact, -1);
                    counted[i] = fact;
                }
            }
        }

        private void addToUnmet(int fact, int change) {
            for (int i = rulesOfFact.start(fact); i < rulesOfFact.end(fact); i++) {
                unmetByPrimary[rulesOfFact.item(i)] += change;
            }
        }

        private void propagate(int[] facts) {
            int[] triggered = rulesOfFact.items();
            while (knownCount > 0) {
                int fact = known[--knownCount];
                for (int i = rulesOfFact.start(fact), end = rulesOfFact.end(fact); i < end; i++) {
                    if (--unmet[triggered[i]] == 0) {
                        fire(triggered[i], facts);
                    }
                }
            }
        }

        private void fire(int rule, int[] facts) {
            if (facts[headVariables[rule]] != heads[rule]) {
                facts[headVariables[rule]] = heads[rule];
                known[knownCount++] = heads[rule];
            }
        }
    }
}
