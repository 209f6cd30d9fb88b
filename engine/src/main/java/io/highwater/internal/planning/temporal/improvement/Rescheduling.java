package io.highwater.internal.planning.temporal.improvement;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.temporal.guidance.CompletionProblem;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One worker's local search for a better plan. It keeps a <em>current</em> plan and tries one change after another. Most changes
 * leave the makespan alone, so plans are compared by a <em>score</em>: the objective, and a share of the mean time at which steps
 * end. As in simulated annealing, a change that makes the score a little worse may be kept.
 */
public final class Rescheduling implements AutoCloseable {
    /** The thrift of the first replanning's relaxed plans. Later ones draw theirs from a quarter of it to four times it. */
    private static final double THRIFT = 0.2;

    /** The share of the work that goes into changes other than replanning. */
    private static final double LOCAL_SHARE = 0.15;

    /** A replanning drops what it expects to be worse than the current plan by this factor. */
    private static final double SLACK = 1.1;

    /** What the mean end counts in the score, beside the makespan. */
    private static final double MEAN_END_SHARE = 0.3;

    /** The mean loss that is accepted, as a share of the score. */
    private static final double TEMPERATURE = 0.003;

    /** Without a new best plan, the temperature goes round through levels, each four times the last, and stays at each for so many plans for each step. */
    private static final int HEAT_LEVELS = 3;

    private static final int PLANS_PER_STEP_AND_LEVEL = 8;

    /** How far along the critical path a step is put off. */
    private static final int MOST_POSTPONED = 6;

    /** A replanning may evaluate this many states, and a few more for each step that it replaces. */
    private static final int LEAST_EVALUATIONS = 30;

    private static final long EVALUATIONS_PER_STEP = 4;

    private final TemporalTask task;
    private final SplittableRandom random;
    private final WorkClock clock;
    private final Consumer<IntList> receiver;
    private final Sequence sequence;
    private final Removal removal;
    private final UnaryOperator<IntList> shortener;
    private final boolean postpones = Technique.POSTPONING.isOn();
    private final boolean reheats = Technique.REHEATING.isOn();
    private @Nullable Replanning replanning;
    private int replannings;
    private long plansSinceBest;

    private IntList current = IntList.of();
    private double score;
    private int firstLength;
    private double bestObjective = Double.POSITIVE_INFINITY;

    /** The work that has gone into replanning, and into the other changes. */
    private long replanningWork;

    private long localWork;

    /** The receiver gets each plan with a lower objective than all before. */
    public Rescheduling(TemporalTask task, SplittableRandom random, WorkClock clock, Consumer<IntList> receiver) {
        this.task = task;
        this.random = random;
        this.clock = clock;
        this.receiver = receiver;
        sequence = new Sequence(task, clock);
        removal = new Removal(task, random, clock);
        shortener = task.untimed.newShortener(clock);
    }

    /** Goes on from a plan, which is the best so far. */
    public void takeUp(IntList plan) {
        current = plan;
        firstLength = Math.max(1, plan.size());
        sequence.play(plan);
        bestObjective = Objects.requireNonNull(sequence.objective(clock)).doubleValue();
        score = scoreOf(bestObjective);
    }

    /** Tries a {@link Reassignment} of the current plan. */
    public void reassign() {
        if (Technique.REASSIGNMENT.isOn() && Reassignment.play(task, current, sequence, clock)) {
            consider();
        }
    }

    /** Adds replanning to its changes. */
    public void replanBy(TimedRules rules, WorkerStatistics statistics) {
        replanning = Technique.REPLANNING.isOn() ? new Replanning(task, rules, statistics, random, clock) : null;
    }

    public double bestObjective() {
        return bestObjective;
    }

    /** Whether it is in the middle of its first replanning, which is of the whole plan. */
    public boolean isInFirstReplanning() {
        return replanning != null && (replannings == 0 || (replannings == 1 && replanning.isSearching()));
    }

    /** Takes one short step. The current plan must not be empty. */
    public void step() {
        long start = clock.now();
        Replanning search = replanning;
        if (search == null
                || (!search.isSearching()
                        && (double) localWork < LOCAL_SHARE * (double) (localWork + replanningWork))) {
            changeLocally();
            localWork += clock.now() - start;
            return;
        }
        if (!search.isSearching()) {
            beginReplanning(search);
        }
        IntList found = search.step();
        if (found != null) {
            IntList lean = shortener.apply(found);
            if (lean.size() == found.size() || !sequence.play(lean) || !consider()) {
                sequence.play(found);
                consider();
            }
        }
        replanningWork += clock.now() - start;
    }

    private void beginReplanning(Replanning search) {
        sequence.play(current);
        double bound = search.problem.estimate(sequence.timeline.history(), sequence.network.makespan());
        if (replannings++ == 0) {
            removal.cut(sequence, 0);
            search.begin(
                    sequence,
                    new CompletionProblem.Course(THRIFT, 0, 0, 0, Double.POSITIVE_INFINITY),
                    LEAST_EVALUATIONS + EVALUATIONS_PER_STEP * current.size());
            return;
        }
        switch (random.nextInt(3)) {
            case 0 -> removal.cut(sequence, Math.sqrt(random.nextDouble()) * 1.1 - 0.15);
            case 1 -> removal.dropStep(sequence, anyOf(criticalPath()));
            default -> removal.dropGoals(sequence, criticalPath());
        }
        double thrift = THRIFT * StrictMath.pow(4, 2 * random.nextDouble() - 1);
        double noise = random.nextDouble();
        double haste = random.nextBoolean() ? 0 : random.nextDouble();
        search.begin(
                sequence,
                new CompletionProblem.Course(thrift, noise, random.nextLong(), haste, SLACK * bound),
                LEAST_EVALUATIONS + EVALUATIONS_PER_STEP * Math.max(0, current.size() - sequence.size()));
    }

    private void changeLocally() {
        sequence.play(current);
        IntList path = criticalPath();
        IntArrayList steps = new IntArrayList(current);
        if (path.size() < 2 || !postpones || random.nextInt(4) == 0) {
            steps.removeInt(random.nextBoolean() ? anyOf(path) : random.nextInt(steps.size()));
            sequence.playWhatWorks(steps);
        } else {
            int later = random.nextInt(path.size() - 1);
            int earlier = later + 1 + random.nextInt(Math.min(MOST_POSTPONED, path.size() - 1 - later));
            postpone(
                    Math.min(path.getInt(earlier), path.getInt(later)),
                    Math.max(path.getInt(earlier), path.getInt(later)));
        }
        consider();
    }

    /** Plays the current plan with one step put off until after another. Any step that fails waits until it works. */
    private void postpone(int first, int until) {
        sequence.truncate(first);
        IntArrayList waiting = new IntArrayList();
        for (int step = first + 1; step < current.size(); step++) {
            Interrupts.poll();
            boolean works = sequence.tryStep(current.getInt(step));
            if (step == until) {
                if (!works) {
                    return;
                }
                waiting.add(0, current.getInt(first));
            }
            if (!works) {
                waiting.add(current.getInt(step));
            }
            for (int i = 0; works && step >= until && i < waiting.size(); i++) {
                if (sequence.tryStep(waiting.getInt(i))) {
                    waiting.removeInt(i--);
                }
            }
        }
    }

    /** The critical path to the last end, or now and then to another. */
    private IntList criticalPath() {
        int last = random.nextInt(sequence.size());
        if (random.nextInt(4) > 0) {
            for (int i = 0, first = last; i < sequence.size(); i++) {
                int step = (first + i) % sequence.size();
                last = sequence.end(step) == sequence.network.makespan() ? step : last;
            }
        }
        return sequence.network.criticalPath(last);
    }

    private int anyOf(IntList list) {
        return list.getInt(random.nextInt(list.size()));
    }

    /** Makes the sequence the current plan if it is a plan and good enough, and returns whether it has. */
    private boolean consider() {
        Rational value = sequence.isGoal() ? sequence.objective(clock) : null;
        if (value == null) {
            return false;
        }
        double objective = value.doubleValue();
        double own = scoreOf(objective);
        boolean isBest = objective < bestObjective;
        plansSinceBest = isBest ? 0 : plansSinceBest + 1;
        if (!isBest && own > score - temperature() * Math.abs(score) * StrictMath.log(1 - random.nextDouble())) {
            return false;
        }
        IntList plan = new IntArrayList(sequence.operators());
        if (!plan.isEmpty()) {
            current = plan;
            score = own;
        }
        if (isBest) {
            bestObjective = objective;
            receiver.accept(plan);
        }
        return true;
    }

    private double temperature() {
        long level = reheats ? plansSinceBest / PLANS_PER_STEP_AND_LEVEL / firstLength % HEAT_LEVELS : 0;
        return TEMPERATURE * (1 << (2 * level));
    }

    private double scoreOf(double objective) {
        double ends = 0;
        for (int step = 0; step < sequence.size(); step++) {
            ends += (double) sequence.end(step);
        }
        return objective
                + MEAN_END_SHARE * task.untimed.weightOfTime() * ends / firstLength / Ticks.PER_UNIT.doubleValue();
    }

    @Override
    public void close() {
        if (replanning != null) {
            replanning.close();
        }
    }
}
