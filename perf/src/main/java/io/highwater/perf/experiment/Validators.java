package io.highwater.perf.experiment;

import io.highwater.perf.process.Invocation;
import io.highwater.perf.process.ProcessRunner;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks the plans of one run with {@code highwater validate}, and then with the experiment's second validator. All
 * the checks share one allowance of time, so that a cluster's job can ask for enough.
 */
final class Validators {
    private static final String HIGHWATER_LOG = "validate.log";
    private static final String OUTSIDE_LOG = "validator.log";
    private static final Pattern COST = Pattern.compile("(?:Plan cost|Metric): " + PlanText.DECIMAL + "( .*)?");

    /** VAL says this of a plan with an unknown action, and yet exits with 0. */
    private static final String VAL_REJECTS = "Failed plans:";

    /** What VAL says of a task that it cannot read. */
    private static final List<String> VAL_CANNOT_READ = List.of(
            "Parser failed to read file!",
            "Problem in domain definition!",
            "Type problem in domain description!",
            "Type problem in problem specification!");

    /** What became of a check. */
    enum Finding {
        VALID,
        /** Valid by {@code highwater validate}; the second validator cannot read the task. */
        CHECKED_ONCE,
        INVALID,
        /** A validator failed, which says nothing about the plan. */
        FAILED,
        OUT_OF_TIME;

        boolean accepts() {
            return this == VALID || this == CHECKED_ONCE;
        }
    }

    /**
     * The result of checking one plan.
     *
     * @param cost a valid plan's cost or metric, as {@code highwater validate} computed it
     * @param maximize whether the task asks for a high metric
     * @param said the last words of the validator that checked it last
     */
    record Check(Finding finding, @Nullable BigDecimal cost, boolean maximize, String said) {
        Check(Finding finding, String said) {
            this(finding, null, false, said);
        }
    }

    private final Harness harness;
    private final Run run;
    private final ProcessRunner runner;
    private final RunDirectory work;
    private double secondsLeft;

    Validators(Harness harness, Run run, ProcessRunner runner, RunDirectory work) {
        this.harness = harness;
        this.run = run;
        this.runner = runner;
        this.work = work;
        secondsLeft = harness.validationSeconds();
    }

    Check check(Path plan) throws IOException, InterruptedException {
        work.present(plan);
        Check ours = run(Commands.highwaterValidator(harness.highwater(), run), HIGHWATER_LOG, code -> code == 1);
        if (ours.finding() != Finding.VALID || harness.validator().isEmpty()) {
            return ours;
        }
        Check theirs = run(Commands.outsideValidator(harness.validator(), run), OUTSIDE_LOG, code -> !crashed(code));
        Path log = work.path().resolve(OUTSIDE_LOG);
        if (theirs.finding() == Finding.VALID) {
            return Logs.mentions(log, VAL_REJECTS)
                    ? new Check(Finding.INVALID, OUTSIDE_LOG + ": " + VAL_REJECTS + " " + Logs.lastLine(log))
                    : ours;
        }
        for (String complaint : VAL_CANNOT_READ) {
            if (Logs.mentions(log, complaint)) {
                return new Check(Finding.CHECKED_ONCE, ours.cost(), ours.maximize(), theirs.said());
            }
        }
        return theirs;
    }

    /** Whether an exit code is a shell's for a program that could not start (126, 127) or died of a signal. */
    private static boolean crashed(int code) {
        return code >= 126 && code < 128 + 32;
    }

    private Check run(Invocation validator, String logName, Predicate<Integer> meansInvalid)
            throws IOException, InterruptedException {
        Path log = work.path().resolve(logName);
        ProcessRunner.Exit exit = runner.run(validator, log, secondsLeft, Long.MAX_VALUE, ProcessRunner.Observer.NONE);
        secondsLeft -= exit.wallSeconds();
        String said = logName + " (exit code " + exit.code() + "): " + Logs.lastLine(log);
        if (exit.ending() != ProcessRunner.Ending.EXITED) {
            return new Check(Finding.OUT_OF_TIME, logName + ": the validators ran out of time");
        }
        if (exit.code() != 0) {
            return new Check(meansInvalid.test(exit.code()) ? Finding.INVALID : Finding.FAILED, said);
        }
        return valid(log, said);
    }

    /** Reads the cost from a validator's log. A metric's line comes after that of the cost, and overrides it. */
    private static Check valid(Path log, String said) throws IOException {
        try (BufferedReader reader = Logs.open(log)) {
            return reader.lines()
                    .map(COST::matcher)
                    .filter(Matcher::matches)
                    .map(line -> new Check(
                            Finding.VALID,
                            new BigDecimal(line.group(1)),
                            line.group().contains("maximize"),
                            said))
                    .reduce(new Check(Finding.VALID, said), (earlier, later) -> later);
        }
    }
}
