package io.highwater.internal.planning.classical.pruning.counting;

import io.highwater.internal.planning.classical.pruning.counting.Demand.Consumable;
import io.highwater.internal.planning.classical.pruning.counting.Demand.Need;
import io.highwater.internal.planning.classical.pruning.counting.Demand.Preparation;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds a task's demands. Under each cover of the goals' achievers, it tries the goals that have the same consumables, and
 * among them those that also have the same needs.
 */
final class DemandFinder {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;

    /** Bounds the time to find the demands, and to test a state. */
    private static final int MOST_DEMANDS = 16;

    /** How many of a consumable's needs are counted in turn. It bounds the same times. */
    private static final int MOST_PREPARATIONS = 2;

    private final SasTask task;
    private final Variables variables;
    private final Operators operators;
    private final DomainGraphs graphs;
    private final IntArrayList preconditions = new IntArrayList();

    /** Goals, and the needs of each of their consumables. */
    private record Draft(IntList goals, Int2ObjectMap<IntList> needs) {}

    DemandFinder(SasTask task) {
        this.task = task;
        variables = task.variables();
        operators = task.operators();
        graphs = new DomainGraphs(task);
    }

    List<Demand> find() {
        boolean[] isGoal = new boolean[variables.factCount()];
        IntList goals = new IntArrayList(new IntLinkedOpenHashSet(task.goal()));
        for (int goal : goals.toIntArray()) {
            isGoal[goal] = true;
        }
        Covers covers = new Covers(operators, graphs, isGoal);
        goals = covers.coverable(goals);
        List<Draft> drafts = new ArrayList<>();
        for (int[] cover : covers.of(goals)) {
            int[] owners = owners(goals, covers.achievers, cover);
            for (IntList group : groups(goals, covers.achievers, cover, owners)) {
                if (group.size() > 1) {
                    drafts.add(new Draft(group, needs(group, covers.achievers, cover, owners)));
                }
            }
        }
        drafts.sort((a, b) -> b.goals().size() - a.goals().size());
        return complete(drafts.subList(0, Math.min(drafts.size(), MOST_DEMANDS)));
    }

    /** For each fact, the one consumable with which the achievers have it as a precondition, or NONE or SEVERAL. */
    private int[] owners(IntList goals, IntLists achievers, int[] cover) {
        int[] owners = new int[variables.factCount()];
        Arrays.fill(owners, NONE);
        for (int goal : goals.toIntArray()) {
            for (int i = achievers.start(goal); i < achievers.end(goal); i++) {
                operators.preconditionsOf(achievers.item(i), preconditions);
                for (int j = 0; j < preconditions.size(); j++) {
                    int fact = preconditions.getInt(j);
                    owners[fact] = owners[fact] == NONE || owners[fact] == cover[i] ? cover[i] : SEVERAL;
                }
            }
        }
        return owners;
    }

    private Set<IntList> groups(IntList goals, IntLists achievers, int[] cover, int[] owners) {
        Map<IntSet, IntList> byConsumables = new LinkedHashMap<>();
        Map<IntSet, IntList> byOwnedFacts = new LinkedHashMap<>();
        for (int goal : goals.toIntArray()) {
            IntSet consumables = new IntOpenHashSet();
            IntSet owned = new IntOpenHashSet();
            for (int i = achievers.start(goal); i < achievers.end(goal); i++) {
                consumables.add(cover[i]);
                owned.addAll(ownedPreconditions(achievers.item(i), cover[i], owners));
            }
            byConsumables
                    .computeIfAbsent(consumables, key -> new IntArrayList())
                    .add(goal);
            byOwnedFacts.computeIfAbsent(owned, key -> new IntArrayList()).add(goal);
        }
        Set<IntList> groups = new LinkedHashSet<>(byConsumables.values());
        groups.addAll(byOwnedFacts.values());
        return groups;
    }

    /** Valid until the next call. */
    private IntList ownedPreconditions(int operator, int consumable, int[] owners) {
        preconditions.clear();
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            int fact = operators.precondition(i);
            if (owners[fact] == consumable && !variables.isDerived(variables.variableOf(fact))) {
                preconditions.add(fact);
            }
        }
        return preconditions;
    }

    private Int2ObjectMap<IntList> needs(IntList goals, IntLists achievers, int[] cover, int[] owners) {
        Int2ObjectMap<IntList> needs = new Int2ObjectLinkedOpenHashMap<>();
        for (int goal : goals.toIntArray()) {
            for (int i = achievers.start(goal); i < achievers.end(goal); i++) {
                IntList owned = ownedPreconditions(achievers.item(i), cover[i], owners);
                IntList shared = needs.get(cover[i]);
                if (shared == null) {
                    int variable = graphs.variableOf(cover[i]);
                    shared = new IntArrayList(new IntLinkedOpenHashSet(owned));
                    shared.removeIf(fact -> variables.variableOf(fact) == variable);
                    needs.put(cover[i], shared);
                }
                shared.retainAll(owned);
            }
        }
        return needs;
    }

    private List<Demand> complete(List<Draft> drafts) {
        boolean[] isNeed = new boolean[variables.factCount()];
        for (Draft draft : drafts) {
            for (IntList needs : draft.needs().values()) {
                for (int fact : needs.toIntArray()) {
                    isNeed[fact] = true;
                }
            }
        }
        Covers covers = new Covers(operators, graphs, isNeed);
        List<Demand> demands = new ArrayList<>();
        for (Draft draft : drafts) {
            demands.add(demand(draft, covers));
        }
        return demands;
    }

    private Demand demand(Draft draft, Covers covers) {
        List<ValueSet> goals = new ArrayList<>();
        for (int goal : draft.goals().toIntArray()) {
            BitSet value = new BitSet();
            value.set(variables.valueOf(goal));
            goals.add(new ValueSet(variables.variableOf(goal), goal - variables.valueOf(goal), value));
        }
        List<Consumable> consumables = new ArrayList<>();
        for (int consumable : draft.needs().keySet().toIntArray()) {
            List<Need> needs = new ArrayList<>();
            for (int fact : draft.needs().get(consumable).toIntArray()) {
                needs.add(need(fact, covers.achievers));
            }
            consumables.add(new Consumable(graphs.before(consumable), needs));
        }
        List<Preparation> preparations = new ArrayList<>();
        for (int place = 0; place < MOST_PREPARATIONS; place++) {
            Preparation preparation = preparation(consumables, place, covers);
            if (!preparation.members().isEmpty()) {
                preparations.add(preparation);
            }
        }
        return new Demand(goals, consumables, preparations);
    }

    /** To reach a fact, a state must lead to it, and to each precondition that all its achievers have. */
    private Need need(int fact, IntLists achievers) {
        IntList shared = new IntArrayList();
        for (int i = achievers.start(fact); i < achievers.end(fact); i++) {
            operators.preconditionsOf(achievers.item(i), preconditions);
            if (i == achievers.start(fact)) {
                shared.addAll(preconditions);
            }
            shared.retainAll(preconditions);
        }
        List<ValueSet> ways = new ArrayList<>(List.of(graphs.leadingTo(fact)));
        for (int precondition : shared.toIntArray()) {
            int variable = variables.variableOf(precondition);
            if (!variables.isDerived(variable)
                    && graphs.leadingTo(precondition).members().cardinality() < variables.domainSize(variable)) {
                ways.add(graphs.leadingTo(precondition));
            }
        }
        return new Need(variables.variableOf(fact), fact, ways);
    }

    private Preparation preparation(List<Consumable> consumables, int place, Covers covers) {
        IntList facts = new IntArrayList();
        for (Consumable consumable : consumables) {
            if (place < consumable.needs().size()) {
                facts.add(consumable.needs().get(place).fact());
            }
        }
        facts = covers.coverable(facts);
        IntSet covered = new IntOpenHashSet(facts);
        BitSet members = new BitSet();
        for (int i = 0; i < consumables.size(); i++) {
            List<Need> needs = consumables.get(i).needs();
            members.set(
                    i, place < needs.size() && covered.contains(needs.get(place).fact()));
        }
        List<List<ValueSet>> supplies = new ArrayList<>();
        for (int[] cover : covers.of(facts)) {
            supplies.add(supply(facts, covers.achievers, cover));
        }
        return new Preparation(place, members, supplies);
    }

    private List<ValueSet> supply(IntList facts, IntLists achievers, int[] cover) {
        List<ValueSet> supply = new ArrayList<>();
        boolean[] listed = new boolean[graphs.componentCount()];
        for (int fact : facts.toIntArray()) {
            for (int i = achievers.start(fact); i < achievers.end(fact); i++) {
                if (!listed[cover[i]]) {
                    listed[cover[i]] = true;
                    supply.add(graphs.before(cover[i]));
                }
            }
        }
        return supply;
    }
}
