package io.highwater.internal.planning.grounding;

import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells which actions and rules a grounding has spent its work on, for the message when a limit ends it. Any thread may
 * ask, at any time. It holds on to nothing that grounding builds, so it can be asked after the heap has run out.
 */
public final class GroundingProgress {
    private static final int MOST_LISTED = 5;
    /** A schema is listed only if the largest is at most this many times as large. */
    private static final int LARGEST_RATIO = 100;
    /** About how many steps of a join cost as much as an instance. */
    private static final int STEPS_PER_BINDING = 16;

    private record Running(LiftedTask task, List<String> partOwners, Workload workload) {}

    /** The work for a schema and its parts. */
    private static final class Total {
        long instances;
        long otherBindings;
        long steps;

        long size() {
            return instances + otherBindings + steps / STEPS_PER_BINDING;
        }
    }

    private volatile @Nullable Running running;

    void start(LiftedTask task, List<String> partOwners, Workload workload) {
        running = new Running(task, partOwners, workload);
    }

    /** Says that no grounding is under way: it is done, or has been given up. */
    public void finish() {
        running = null;
    }

    /**
     * The message that lists the largest schemas with their counts; null unless an unfinished grounding has done work.
     */
    public @Nullable String describe() {
        Running current = running;
        if (current == null) {
            return null;
        }
        List<Map.Entry<String, Total>> ranked = new ArrayList<>(totals(current).entrySet());
        ranked.sort(Comparator.comparingLong(entry -> -entry.getValue().size()));
        long largest = ranked.get(0).getValue().size();
        if (largest == 0) {
            return null;
        }
        StringBuilder text = new StringBuilder("Translation did not finish. These had grown largest:");
        for (Map.Entry<String, Total> entry : ranked.subList(0, Math.min(MOST_LISTED, ranked.size()))) {
            if (entry.getValue().size() * LARGEST_RATIO >= largest) {
                text.append("\n  ").append(entry.getKey()).append(": ").append(counts(entry.getValue()));
            }
        }
        return text.toString();
    }

    private static Map<String, Total> totals(Running running) {
        List<String> titles = new ArrayList<>();
        for (Action action : running.task().actions()) {
            titles.add(action.title());
        }
        List<DerivedRule> rules = running.task().rules();
        for (DerivedRule rule :
                rules.subList(0, rules.size() - running.partOwners().size())) {
            titles.add(rule.title());
        }
        int firstPart = titles.size();
        titles.addAll(running.partOwners());
        titles.add("the goal");
        Map<String, Total> totals = new LinkedHashMap<>();
        Workload workload = running.workload();
        for (int schema = 0; schema < titles.size(); schema++) {
            Total total = totals.computeIfAbsent(titles.get(schema), title -> new Total());
            long instances = schema < firstPart ? workload.instances(schema) : 0;
            total.instances += instances;
            total.otherBindings += Math.max(0, workload.bindings(schema) - instances);
            total.steps += workload.steps(schema);
        }
        return totals;
    }

    private static String counts(Total total) {
        List<String> counts = new ArrayList<>();
        if (total.instances > 0) {
            counts.add(String.format(Locale.ROOT, "%,d instance(s)", total.instances));
        }
        if (total.otherBindings > total.instances / LARGEST_RATIO) {
            counts.add(String.format(Locale.ROOT, "%,d binding(s) of inner variables", total.otherBindings));
        }
        if (total.steps / STEPS_PER_BINDING > total.instances + total.otherBindings) {
            counts.add(String.format(Locale.ROOT, "%,d partial matches tried", total.steps));
        }
        return String.join(", ", counts);
    }
}
