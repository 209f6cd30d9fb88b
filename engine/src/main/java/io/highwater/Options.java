package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.search.run.WorkerThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** How to search. Immutable, and usable for any number of runs. The {@link Builder} describes each option. */
public final class Options {
    private static final double ANY_FACTOR = Double.POSITIVE_INFINITY;

    private final Builder settings;

    private Options(Builder settings) {
        this.settings = settings;
    }

    /** {@return a builder that starts from the defaults} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return the default options} */
    public static Options defaults() {
        return builder().build();
    }

    /** {@return the search, unless it is left to the default} */
    public Optional<Algorithm> algorithm() {
        return Optional.ofNullable(settings.algorithm);
    }

    /** {@return the number of workers} */
    public int threads() {
        return settings.threads;
    }

    /** {@return whether generation and evaluation are separate} */
    public boolean sge() {
        return settings.sge;
    }

    /** {@return whether look-ahead is on} */
    public boolean lookAhead() {
        return settings.lookAhead;
    }

    /** {@return the time limit, if there is one} */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(settings.timeLimit);
    }

    /** {@return the work limit, if there is one} */
    public Optional<Duration> workLimit() {
        return Optional.ofNullable(settings.workLimit);
    }

    /** {@return the memory limit in bytes, unless it is left to the default} */
    public OptionalLong memoryLimit() {
        return settings.memoryLimit == 0 ? OptionalLong.empty() : OptionalLong.of(settings.memoryLimit);
    }

    /** {@return the heuristic for planning tasks} */
    public Heuristic heuristic() {
        return settings.heuristic;
    }

    /** {@return whether the heuristic counts the actions' costs} */
    public boolean realCosts() {
        return settings.realCosts;
    }

    /** {@return the kernel of the FF heuristic} */
    public Kernel kernel() {
        return settings.kernel;
    }

    /** {@return whether a planning task is pruned with h<sup>2</sup>} */
    public boolean prune() {
        return settings.prune != null ? settings.prune : algorithm().orElse(Algorithm.AGILE) == Algorithm.AGILE;
    }

    /** {@return how much of a PDDL task is ground} */
    public Grounding grounding() {
        return settings.grounding;
    }

    /** {@return the seed of the agile search's random choices} */
    public long seed() {
        return settings.seed;
    }

    /** {@return whether the run goes on to cheaper solutions} */
    public boolean anytime() {
        return settings.anytime;
    }

    /** {@return whether a solution has to be proved optimal} */
    public boolean optimal() {
        return settings.factor == 1;
    }

    /** {@return the factor by which a solution may cost more than the optimum, unless any solution will do} */
    public OptionalDouble within() {
        return settings.factor == ANY_FACTOR ? OptionalDouble.empty() : OptionalDouble.of(settings.factor);
    }

    /** The names of the options that are set, but that only a planning task has a use for. */
    List<String> planningOptions() {
        List<String> names = new ArrayList<>();
        addIf(settings.workLimit != null, "workLimit", names);
        addIf(settings.heuristic != Heuristic.FF, "heuristic", names);
        addIf(settings.realCosts, "realCosts", names);
        addIf(settings.kernel != Kernel.AUTO, "kernel", names);
        addIf(settings.prune != null, "prune", names);
        addIf(settings.grounding != Grounding.AUTO, "grounding", names);
        return names;
    }

    private static void addIf(boolean isSet, String name, List<String> names) {
        if (isSet) {
            names.add(name);
        }
    }

    /** Collects options. A value out of range throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private @Nullable Algorithm algorithm;
        /** 0 until it is set or built. */
        private int threads;

        private boolean sge = true;
        private boolean lookAhead = true;
        private @Nullable Duration timeLimit;
        private @Nullable Duration workLimit;
        private long memoryLimit;
        private Heuristic heuristic = Heuristic.FF;
        private boolean realCosts;
        private Kernel kernel = Kernel.AUTO;
        private boolean anytime;
        private double factor = ANY_FACTOR;
        private @Nullable Boolean prune;
        private Grounding grounding = Grounding.AUTO;
        private long seed;

        private Builder() {}

        /**
         * Chooses the search for the first solution.
         *
         * @param algorithm by default {@link Algorithm#AGILE} for a {@link Planner}, and {@link Algorithm#OBAT} for a
         *     {@link Search}. A {@link ProblemSearch} chooses by the problem and the aim
         * @return this builder
         */
        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = requireNonNull(algorithm, "algorithm");
            return this;
        }

        /**
         * Sets the number of workers.
         *
         * @param threads from 1 to 4096; by default one for each CPU
         * @return this builder
         */
        public Builder threads(int threads) {
            if (threads < 1 || threads > WorkerThreads.MAX_COUNT) {
                throw new IllegalArgumentException(
                        "threads must be from 1 to " + WorkerThreads.MAX_COUNT + ", not " + threads);
            }
            this.threads = threads;
            return this;
        }

        /**
         * Switches Separate Generation and Evaluation, by which any worker of an eager search evaluates any successor.
         *
         * @param on true by default
         * @return this builder
         */
        public Builder sge(boolean on) {
            sge = on;
            return this;
        }

        /**
         * Switches look-ahead, by which an eager search evaluates states early in idle time. It changes no expansion.
         *
         * @param on true by default
         * @return this builder
         */
        public Builder lookAhead(boolean on) {
            lookAhead = on;
            return this;
        }

        /**
         * Limits the wall-clock time of a run, reading and grounding included.
         *
         * @param limit positive; by default there is none
         * @return this builder
         */
        public Builder timeLimit(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw new IllegalArgumentException("the time limit must be positive, not " + limit);
            }
            timeLimit = limit;
            return this;
        }

        /**
         * Limits each worker's {@linkplain Statistics#work work}, and ends the run as the time limit would. On one thread
         * it always ends at the same point. The eager searches count no work. For planning tasks only.
         *
         * @param limit positive; by default there is none
         * @return this builder
         */
        public Builder workLimit(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw new IllegalArgumentException("the work limit must be positive, not " + limit);
            }
            workLimit = limit;
            return this;
        }

        /**
         * Limits the memory in which a search keeps its states. That lies off the heap, so {@code -Xmx} does not bound
         * it. The task and the heuristic's tables lie on the heap, and do not count.
         *
         * @param bytes positive; by default half of what the machine or container has free when the search starts
         * @return this builder
         */
        public Builder memoryLimit(long bytes) {
            if (bytes <= 0) {
                throw new IllegalArgumentException("the memory limit must be positive, not " + bytes);
            }
            memoryLimit = bytes;
            return this;
        }

        /**
         * Chooses the heuristic. For planning tasks only.
         *
         * @param heuristic by default {@link Heuristic#FF}
         * @return this builder
         */
        public Builder heuristic(Heuristic heuristic) {
            this.heuristic = requireNonNull(heuristic, "heuristic");
            return this;
        }

        /**
         * Makes the heuristic count each action's cost, instead of 1. For planning tasks only.
         *
         * @param on false by default
         * @return this builder
         */
        public Builder realCosts(boolean on) {
            realCosts = on;
            return this;
        }

        /**
         * Chooses the kernel of the FF heuristic. For planning tasks only.
         *
         * @param kernel by default {@link Kernel#AUTO}
         * @return this builder
         */
        public Builder kernel(Kernel kernel) {
            this.kernel = requireNonNull(kernel, "kernel");
            return this;
        }

        /**
         * Asks for the best solution that there is time for: the run goes on to cheaper ones, until it is stopped or has a
         * cheapest one. Not for a {@link Search}.
         *
         * @param on false by default
         * @return this builder
         */
        public Builder anytime(boolean on) {
            anytime = on;
            return this;
        }

        /**
         * Asks for a solution that is proved optimal: {@link #within} a factor of 1. If a limit comes first, the result has
         * the best solution so far, and {@link Result#cutShortBy} names the limit.
         *
         * @param on false by default
         * @return this builder
         */
        public Builder optimal(boolean on) {
            factor = on ? 1 : ANY_FACTOR;
            return this;
        }

        /**
         * Asks for a solution that is proved to cost at most so many times the optimum. It replaces {@link #optimal}.
         *
         * @param factor 1 or more; by default any solution will do
         * @return this builder
         */
        public Builder within(double factor) {
            if (!(factor >= 1)) {
                throw new IllegalArgumentException("the factor must be 1 or more, not " + factor);
            }
            this.factor = factor;
            return this;
        }

        /**
         * Switches h<sup>2</sup> pruning, which removes useless operators and dead ends. An eager search prunes before it
         * starts, and the agile search once it stalls. For planning tasks only.
         *
         * @param on by default true for the agile search, and false for the others
         * @return this builder
         */
        public Builder prune(boolean on) {
            prune = on;
            return this;
        }

        /**
         * Chooses how much of a PDDL task is ground before the agile search starts. For planning tasks only.
         *
         * @param grounding by default {@link Grounding#AUTO}
         * @return this builder
         */
        public Builder grounding(Grounding grounding) {
            this.grounding = requireNonNull(grounding, "grounding");
            return this;
        }

        /**
         * Seeds the agile search's random choices. On one thread, equal seeds give equal plans. On more they need
         * not. Not for a {@link Search}.
         *
         * @param seed 0 by default
         * @return this builder
         */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** {@return the options as they are now} Later changes to this builder do not affect them. */
        public Options build() {
            Builder copy = new Builder();
            copy.algorithm = algorithm;
            copy.timeLimit = timeLimit;
            copy.workLimit = workLimit;
            copy.memoryLimit = memoryLimit;
            copy.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
            copy.prune = prune;
            copy.seed = seed;
            copy.factor = factor;
            copy.grounding = grounding;
            copy.sge(sge).lookAhead(lookAhead).anytime(anytime);
            return new Options(copy.heuristic(heuristic).realCosts(realCosts).kernel(kernel));
        }
    }
}
