package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.util.BuiltOnce;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The Datalog program of a task. Its rules do not change once it is made, and any thread may use it. */
public final class Program {
    public final Universe universe;

    final List<DatalogRule> rules = new ArrayList<>();
    /** For each rule, its mapping to the schema that it was first made for. Only the rule of a part can have others. */
    final List<Use> uses = new ArrayList<>();
    /** The task's predicates, and then those of the parts. */
    final List<Predicate> predicates;
    /** Each object's {@linkplain SchemaTask#kinds kind}. */
    final int[] kinds;
    /** For each positive goal its distances, once some thread has kept them. The first CAS on an entry decides it. */
    final AtomicReferenceArray<GoalDistances.@Nullable Table> distances;

    /** By arity, the terms that read an atom's arguments from {@code [predicate | arguments]}. */
    final int[][] argumentTerms;

    /** The most atoms in a body, and at least 1. */
    final int longestBody;

    /** The instances of the rules, once some thread has found that they pay, and has made them. */
    final BuiltOnce<GroundRules> ground = new BuiltOnce<>();

    /** The estimated number of instances of the rules. */
    public final double estimate;

    public Program(Universe universe) {
        this.universe = universe;
        SchemaTask task = universe.task();
        predicates = new ArrayList<>(task.lifted().predicates());
        kinds = task.kinds();
        distances = new AtomicReferenceArray<>(universe.wanted().length);
        BitSet needed = new BitSet();
        for (int goal : universe.wanted()) {
            needed.set(universe.atomTuple(goal)[0]);
        }
        for (Schema schema : task.schemas()) {
            for (Literal atom : schema.atoms()) {
                needed.set(atom.predicate().id());
            }
        }
        RuleSplitter splitter = new RuleSplitter(task, predicates, rules, uses);
        for (int schema = 0; schema < task.schemas().size(); schema++) {
            Interrupts.poll();
            splitter.addRules(schema, needed);
        }
        estimate = splitter.estimate;
        int widest = 0;
        for (Predicate predicate : predicates) {
            widest = Math.max(widest, predicate.arity());
        }
        argumentTerms = new int[1 + widest][];
        for (int arity = 0; arity <= widest; arity++) {
            argumentTerms[arity] = Universe.argumentTerms(arity);
        }
        int longest = 1;
        for (DatalogRule rule : rules) {
            longest = Math.max(longest, rule.body().size());
        }
        longestBody = longest;
    }

    /**
     * Grounds the rules, unless that has been tried, or takes more than some work.
     *
     * @return the work that it has taken
     */
    public long tryToGround(long work) {
        if (!Technique.GROUND_RULES.isOn() || !ground.tryClaim()) {
            return 0;
        }
        DatalogExploration all = new DatalogExploration(this, false);
        try {
            ground.set(all.ground(work));
        } catch (OutOfMemoryError e) {
            // The joins find the same costs.
        }
        return all.takeWork();
    }

    /** The number of instances of the rules if they are ground, and otherwise 0. */
    public int instances() {
        GroundRules all = ground.get();
        return all == null ? 0 : all.count();
    }

    /**
     * About how many operators the task has, counted on its ground rules without listing them; or 0 if there are none. A part stands for as many
     * bindings as its instances do together, and an instance for the product of those of its parts.
     */
    public double operators() {
        GroundRules all = ground.get();
        if (all == null) {
            return 0;
        }
        double[] bindings = new double[all.atoms.count()];
        for (int node = 0; node < bindings.length; node++) {
            bindings[node] = isPart(all.atoms.predicate(node)) ? 0 : 1;
        }
        double[] ofSchema = new double[universe.task().schemas().size()];
        IntLists bundles = all.bundlesByRule(rules.size());
        // A part's rule comes before those that use it.
        for (int rule = 0; rule < rules.size(); rule++) {
            boolean isPart = isPart(rules.get(rule).head().predicate().id());
            double sum = 0;
            for (int i = bundles.start(rule); i < bundles.end(rule); i++) {
                sum += all.multiply(bundles.item(i), bindings, isPart);
            }
            int schema = uses.get(rule).schema();
            ofSchema[schema] = isPart ? ofSchema[schema] : Math.max(ofSchema[schema], sum);
        }
        return Arrays.stream(ofSchema).sum();
    }

    /** The node of an atom of the universe, or {@link AtomCosts#NONE}. */
    int nodeOf(int atom, AtomCosts atoms) {
        int[] found = universe.atomTuple(atom);
        return atoms.find(found[0], argumentTerms[found.length - 1], found);
    }

    /** Whether an exploration has to reach the predicate's atoms. If not, they are static. */
    boolean isReached(int predicate) {
        return isPart(predicate) || universe.task().isFluent(predicate);
    }

    boolean isPart(int predicate) {
        return predicate >= universe.task().predicateCount();
    }
}
