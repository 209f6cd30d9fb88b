package io.highwater.internal.planning.model;

import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to explain a miss in a model whose steps are those of a rewritten task, and not of the user's. */
public interface Retelling {
    /** The task that the steps belong to. */
    LiftedTask task();

    /** A text about that task, in the user's words, and with what the model knows besides. */
    String text(String original);

    /** Some of that task's steps as the user's. */
    List<String> steps(List<String> original);

    /** Why the goal is out of reach from the start, if the model knows that better than the task shows; or null. */
    @Nullable
    String whyHopeless();
}
