package io.highwater.internal.planning.lifted.heuristics;

import static io.highwater.internal.planning.pddl.task.Scopes.includes;

import io.highwater.internal.planning.lifted.task.JoinSizes;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Scopes;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns add effects into rules, by variable elimination. While a variable is not in the head, the atoms that mention it
 * become a part, which keeps only the variables that occur elsewhere. The variable with the smallest join goes first.
 *
 * <p>Negated fluent atoms are dropped. So is any other filter whose variables never meet in one rule: keeping them
 * together would undo the split. Both only make more atoms reachable.
 */
final class RuleSplitter {
    /** An atom of a body, with its use if it is a part. */
    private record Item(
            Literal atom,
            BitSet slots,
            double selectivity,
            @Nullable Use use) {}

    private final SchemaTask task;
    private final List<Predicate> predicates;
    private final List<DatalogRule> rules;
    private final List<Use> uses;
    /** The parts so far, by a description that does not depend on the slots of their variables. */
    private final Map<IntArrayList, Predicate> parts = new HashMap<>();

    private final IdentityHashMap<Type, Integer> domainNumbers = new IdentityHashMap<>();

    /** The estimated number of instances of the rules so far. */
    double estimate;

    /** It adds to the three lists. */
    RuleSplitter(SchemaTask task, List<Predicate> predicates, List<DatalogRule> rules, List<Use> uses) {
        this.task = task;
        this.predicates = predicates;
        this.rules = rules;
        this.uses = uses;
    }

    /** Adds the rules for the schema's effects on the needed predicates. */
    void addRules(int index, BitSet needed) {
        Schema schema = task.schemas().get(index);
        List<Item> items = new ArrayList<>();
        for (Literal atom : schema.atoms()) {
            items.add(new Item(atom, atom.slots(), JoinSizes.selectivity(task, schema, atom), null));
        }
        List<Condition> filters = new ArrayList<>();
        for (Condition filter : schema.filters()) {
            if (!(filter instanceof Literal literal && task.isFluent(literal))) {
                filters.add(filter);
            }
        }
        for (Literal add : schema.adds()) {
            if (needed.get(add.predicate().id())) {
                new Split(index, add, new ArrayList<>(items), new ArrayList<>(filters)).run();
            }
        }
    }

    /** The splitting of one add effect's rule. */
    private final class Split {
        private final int index;
        private final Schema schema;
        private final Literal head;
        private final List<Item> items;
        private final List<Condition> filters;

        Split(int index, Literal head, List<Item> items, List<Condition> filters) {
            this.index = index;
            schema = task.schemas().get(index);
            this.head = head;
            this.items = items;
            this.filters = filters;
        }

        void run() {
            for (BitSet slots = smallestJoin(); slots != null; slots = smallestJoin()) {
                cut(slots);
            }
            BitSet slots = slotsInUse();
            estimate += joinSize(slots);
            List<Variable> variables = Variable.select(schema.parameters(), slots);
            rules.add(new DatalogRule(head, atoms(items), takeFilters(slots), variables, schema.parameters(), 1));
            uses.add(use(variables, items));
        }

        private BitSet slotsInUse() {
            BitSet slots = head.slots();
            for (Item item : items) {
                slots.or(item.slots());
            }
            return slots;
        }

        /** The variables of the next part, or null if any part would have them all. */
        private @Nullable BitSet smallestJoin() {
            BitSet all = slotsInUse();
            BitSet inner = (BitSet) all.clone();
            inner.andNot(head.slots());
            List<BitSet> scopes = new ArrayList<>();
            for (Item item : items) {
                scopes.add(item.slots());
            }
            return Scopes.ofCheapestBucket(
                    inner, scopes, slots -> slots.equals(all) ? Double.POSITIVE_INFINITY : joinSize(slots));
        }

        /** The estimated number of rows in the join of the atoms over these variables. */
        private double joinSize(BitSet slots) {
            double size = JoinSizes.bindings(schema, slots);
            for (Item item : items) {
                size *= item.selectivity() < 1 && includes(slots, item.slots()) ? item.selectivity() : 1;
            }
            return size;
        }

        /** Replaces the atoms over these variables by a part. */
        private void cut(BitSet slots) {
            double size = joinSize(slots);
            List<Item> body = new ArrayList<>();
            for (int i = items.size() - 1; i >= 0; i--) {
                if (!items.get(i).slots().isEmpty()
                        && includes(slots, items.get(i).slots())) {
                    insertSorted(body, items.remove(i));
                }
            }
            BitSet kept = slotsInUse();
            kept.and(slots);
            List<Variable> variables = inOrderOfOccurrence(body);
            int[] terms = Terms.of(Variable.select(variables, kept));
            List<Condition> own = takeFilters(slots);
            IntArrayList key = describe(variables, terms, body, own);
            Use use = use(variables, body);
            Predicate part = parts.get(key);
            if (part == null) {
                part = new Predicate(predicates.size(), "part", terms.length);
                predicates.add(part);
                parts.put(key, part);
                estimate += size;
                rules.add(new DatalogRule(
                        new Literal(part, terms, true), atoms(body), own, variables, schema.parameters(), 0));
                uses.add(use);
            }
            items.add(new Item(new Literal(part, terms, true), kept, 1, use));
        }

        private void insertSorted(List<Item> body, Item item) {
            int place = 0;
            while (place < body.size()
                    && body.get(place).atom().predicate().id()
                            < item.atom().predicate().id()) {
                place++;
            }
            body.add(place, item);
        }

        private List<Variable> inOrderOfOccurrence(List<Item> body) {
            List<Variable> variables = new ArrayList<>();
            BitSet seen = new BitSet();
            for (Item item : body) {
                for (int term : item.atom().terms()) {
                    if (term < 0 && !seen.get(Terms.slotOf(term))) {
                        seen.set(Terms.slotOf(term));
                        variables.add(schema.parameters().get(Terms.slotOf(term)));
                    }
                }
            }
            return variables;
        }

        private List<Condition> takeFilters(BitSet slots) {
            List<Condition> taken = new ArrayList<>();
            for (int i = filters.size() - 1; i >= 0; i--) {
                if (includes(slots, filters.get(i).slots())) {
                    taken.add(filters.remove(i));
                }
            }
            return taken;
        }

        /** Two parts with the same description have the same atoms. A variable is named by its place in the list. */
        private IntArrayList describe(List<Variable> variables, int[] kept, List<Item> body, List<Condition> own) {
            int[] places = new int[schema.parameters().size()];
            IntArrayList key = IntArrayList.of(variables.size(), body.size());
            for (int place = 0; place < variables.size(); place++) {
                places[variables.get(place).slot()] = ~place;
                domainNumbers.putIfAbsent(variables.get(place).type(), domainNumbers.size());
                key.add((int) Objects.requireNonNull(
                        domainNumbers.get(variables.get(place).type())));
            }
            describe(kept.length, kept, places, key);
            for (Item item : body) {
                describe(item.atom().predicate().id(), item.atom().terms(), places, key);
            }
            for (Condition filter : own) {
                if (filter instanceof Literal negated) {
                    describe(negated.predicate().id(), negated.terms(), places, key);
                } else {
                    Equality equality = (Equality) filter;
                    describe(equality.positive() ? -1 : -2, equality.terms(), places, key);
                }
            }
            return key;
        }

        private void describe(int tag, int[] terms, int[] places, IntArrayList key) {
            key.add(tag);
            for (int term : terms) {
                key.add(Terms.value(term, places));
            }
        }

        private List<Literal> atoms(List<Item> body) {
            List<Literal> atoms = new ArrayList<>();
            for (Item item : body) {
                atoms.add(item.atom());
            }
            return atoms;
        }

        private Use use(List<Variable> variables, List<Item> body) {
            int[] slots = new int[variables.size()];
            for (int i = 0; i < slots.length; i++) {
                slots[i] = variables.get(i).slot();
            }
            @Nullable Use[] inner = new Use[body.size()];
            for (int i = 0; i < inner.length; i++) {
                inner[i] = body.get(i).use();
            }
            return new Use(index, slots, inner);
        }
    }
}
