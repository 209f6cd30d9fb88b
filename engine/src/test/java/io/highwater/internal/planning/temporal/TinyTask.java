package io.highwater.internal.planning.temporal;

import java.util.List;

/** A ground temporal task with a few atoms and one counter. A set of atoms is a bit mask. */
record TinyTask(World initial, List<Activity> actions, List<TimedLiteral> literals, Formula goal) {
    static final int ATOMS = 5;

    /** The counter's bit in a set of what is read. */
    static final int COUNTER = 1 << ATOMS;

    record World(int atoms, int count) {}

    /** A condition. */
    sealed interface Formula {
        Formula TRUE = new Junction(true, List.of());

        boolean holds(World world);

        int reads();
    }

    record Literal(int atom, boolean positive) implements Formula {
        Literal negated() {
            return new Literal(atom, !positive);
        }

        @Override
        public boolean holds(World world) {
            return ((world.atoms() & reads()) != 0) == positive;
        }

        @Override
        public int reads() {
            return 1 << atom;
        }
    }

    /** The counter is at least a value, or else below it. */
    record Threshold(int value, boolean atLeast) implements Formula {
        @Override
        public boolean holds(World world) {
            return (world.count() >= value) == atLeast;
        }

        @Override
        public int reads() {
            return COUNTER;
        }
    }

    record Junction(boolean conjunctive, List<Formula> parts) implements Formula {
        @Override
        public boolean holds(World world) {
            for (Formula part : parts) {
                if (part.holds(world) != conjunctive) {
                    return !conjunctive;
                }
            }
            return conjunctive;
        }

        @Override
        public int reads() {
            int reads = 0;
            for (Formula part : parts) {
                reads |= part.reads();
            }
            return reads;
        }
    }

    record Effect(Formula condition, Literal literal) {}

    /** What happens at one instant. It adds {@code change} to the counter. */
    record Event(Formula condition, List<Effect> effects, int change) {
        static final Event NOTHING = new Event(Formula.TRUE, List.of(), 0);

        int reads() {
            int reads = condition.reads();
            for (Effect effect : effects) {
                reads |= effect.condition().reads();
            }
            return reads;
        }
    }

    /** An action. One of duration 0 is instantaneous, and has only a start. */
    record Activity(int duration, Event start, Formula invariant, Event end) {}

    record TimedLiteral(int time, Literal literal) {
        Event event() {
            return new Event(Formula.TRUE, List.of(new Effect(Formula.TRUE, literal)), 0);
        }
    }

    int lastLiteralTime() {
        return literals.stream().mapToInt(TimedLiteral::time).max().orElse(0);
    }
}
