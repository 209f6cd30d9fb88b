package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.planning.plans.WrittenPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds actions' parameters to the objects that steps name. It is immutable. */
public final class StepArguments {
    /** Into how many pieces commas may have cut a name. */
    private static final int MOST_PIECES = 8;

    private final LiftedTask task;
    private final Map<String, Integer> objects = new HashMap<>();

    public StepArguments(LiftedTask task) {
        this.task = task;
        for (String object : task.objects()) {
            objects.put(object, objects.size());
        }
    }

    /** The object with a name, or {@link Terms#UNBOUND}. */
    public int objectOf(String name) {
        return objects.getOrDefault(name, Terms.UNBOUND);
    }

    /** The arguments, with names that have commas in one piece again: a plan file's commas are read as spaces. */
    private List<String> rejoined(List<String> words, int count) {
        if (words.size() <= count) {
            return words;
        }
        List<String> names = new ArrayList<>();
        int start = 0;
        while (start < words.size()) {
            int end = Math.min(words.size(), start + MOST_PIECES);
            while (end > start + 1 && !objects.containsKey(String.join(",", words.subList(start, end)))) {
                end--;
            }
            names.add(String.join(",", words.subList(start, end)));
            start = end;
        }
        return names;
    }

    /** Binds the parameters to the arguments, or returns why those do not fit. */
    public @Nullable String bind(Action action, WrittenPlan.Step step, int[] binding) {
        List<String> arguments = rejoined(step.arguments(), action.parameters().size());
        if (arguments.size() != action.parameters().size()) {
            return "'" + action.name() + "' takes " + action.parameters().size() + " argument(s), not "
                    + arguments.size();
        }
        for (Variable parameter : action.parameters()) {
            String name = arguments.get(parameter.slot());
            Integer object = objects.get(name);
            if (object == null) {
                return "the task has no object '" + name + "'" + Spelling.suggestion(name, task.objects());
            }
            if (!parameter.type().contains(object)) {
                return "'" + name + "' is not of type " + parameter.type().name() + ", which " + parameter.name()
                        + " needs";
            }
            binding[parameter.slot()] = object;
        }
        return null;
    }
}
