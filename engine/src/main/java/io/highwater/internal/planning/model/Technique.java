package io.highwater.internal.planning.model;

import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.util.Ablation;
import java.util.ArrayList;
import java.util.List;

/** The planner's techniques that an {@link Ablation} can turn off. The engine's are the agile search's ingredients. */
public enum Technique {
    // Classical tasks.

    /** Without it, the second estimate counts the goals alone. */
    LANDMARKS,
    /** Prunes a state that has more unmet goals than things to use up for them. */
    COUNTING,
    /** Without it, a leap takes a trip whether or not there is anything to do where it leads. */
    AIMED_LEAPS,
    /** Leaves out of the relaxation the achievers of facts that no relaxed plan gains by. It changes no h. */
    DORMANT_FACTS,
    /** Derives a state's h_add from the last state's. It changes no h. */
    REPAIR,
    /** Explores a large relaxation by watched operands, which regions need too. It changes no h. */
    WATCHED_OPERANDS,
    /** Explores the achievers unfactored, by moving watches, where a trial shows that to be less work. It changes no h. */
    WATCHED_ACHIEVERS,
    /** Explores each object's places alone. It changes no h. */
    REGIONS,

    // Proofs on classical tasks.

    /** Without it, a proof's bound is LM-cut to the end. */
    PATTERN_DATABASES,
    /** Without it, a proof's bound is the pattern databases from the start. */
    LM_CUT,
    /** Leaves out of a projection the transitions that h² rules out. */
    MUTEXES_IN_PROJECTIONS,

    // Numeric and lifted tasks.

    /** Steepest descent, both as a leap and within the goal stack. */
    DESCENT,
    /** Without it, a descent ends in the first local minimum. */
    BREAKOUTS,
    /** Without it, a descent never raises a gain before it uses it. */
    ACCELERATION,
    /** Leaps by means-ends analysis. */
    GOAL_STACK,
    /** Without it, the first phase of leaping is left out, in which a leap must lower h by nearly its cost. */
    LEAST_LEAP_RATE,
    /** Without it, the walk with the lowest h wins from the start. */
    LEAPS_BY_RATE,
    /** Without it, the walk that lowers h most for its cost wins to the end. */
    LEAPS_BY_H,
    /** Postpones a state that differs from an earlier one only by less of a resource. */
    RESOURCE_DOMINANCE,
    /** Multiplies the h of a state that looks like running out of a resource before it can get more. */
    RUN_OUT_PENALTY,
    /** Tells no states apart by a number that moves one way, once it is past its last bound. */
    SATURATION,
    /** Leaves out of the relaxed plan what could only happen after its deadline. */
    DEADLINES,
    /** Leaps to the earliest deadline first. */
    DISPATCHING,
    /** Before a leap repeats an action many times, it raises that action's rate for as long as this pays. */
    INVESTMENT,
    /** Without it, a gain that only varying gains can make positive is taken to become 1, whatever its scale. */
    FUTURE_GAINS,
    /** Without it, the scouts' alternative h is h_add, and not the cost of the nearest goal. */
    NEXT_GOAL,
    /** Has the goal stack turn to other supporters where one gets dearer with each use. */
    RISING_PRICES,
    /** Grounds the rules of the lifted relaxation once, where that is cheap, so that no state needs joins. */
    GROUND_RULES,
    /** Without it, the lifted relaxation is always explored in order of cost. */
    DIRECTED_EXPLORATION,

    // Temporal tasks.

    /** Has the schedule share out the numbers that actions only borrow. Without it, no two of them overlap. */
    POOLS,

    /** Improves a plan by searching again from a part of it, with a heuristic that sees time. */
    REPLANNING,

    /** Gives each step of a first plan to whichever like operator ends it soonest. */
    REASSIGNMENT,

    /** Improves a plan by putting off a step of its critical path. */
    POSTPONING,

    /** Accepts worse plans more readily for a while, when none has been the best for long. */
    REHEATING,

    /** Leaps along the steps of a timed relaxed plan that are on time. */
    TIMED_LEAPS,

    /** Prunes a state from which the relaxation misses a window. */
    WINDOW_PRUNING;

    /** Throws {@link IllegalArgumentException} if the ablation names anything but techniques and ingredients. */
    public static void requireKnownSwitches() {
        List<Enum<?>> switches = new ArrayList<>(List.of(AgileOptions.Ingredient.values()));
        switches.addAll(List.of(values()));
        Ablation.requireKnown(switches);
    }

    public boolean isOn() {
        return Ablation.isOn(this);
    }
}
