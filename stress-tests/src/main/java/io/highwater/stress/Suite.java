package io.highwater.stress;

import java.io.File;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** Runs jcstress with its own options, and fails where it would not: when no test matches, or one is skipped or hangs. */
public final class Suite {
    /** How long a forked JVM may live beyond twice the time of its iterations. A healthy one needs a few seconds. */
    private static final long SPARE_SECONDS = 60;

    private Suite() {}

    public static void main(String[] arguments) throws Exception {
        Options options = new Options(arguments);
        if (!options.parse()) {
            System.exit(2);
        }
        JCStress harness = new JCStress(options);
        SortedSet<String> tests;
        try {
            tests = harness.getTests();
        } catch (PatternSyntaxException e) {
            System.err.println("error: bad regular expression: " + e.getMessage());
            System.exit(2);
            return;
        }
        if (tests.isEmpty()) {
            System.err.println("error: no test matches " + options.getTestFilter());
            System.exit(1);
        }
        Watchdog.start(SPARE_SECONDS + 2L * options.getIterations() * options.getTime() / 1000);
        boolean passed = true;
        try {
            harness.run();
        } catch (AssertionError failures) {
            System.err.println(failures.getMessage());
            passed = false;
        }
        Collection<TestResult> results = read(options.getResultFile());
        for (String test : tests) {
            passed &= report(
                    test,
                    results.stream().filter(fork -> fork.getName().equals(test)).toList());
        }
        System.out.println(tests.size() + " test(s): " + (passed ? "all passed" : "NOT all passed"));
        System.exit(passed ? 0 : 1);
    }

    private static Collection<TestResult> read(String file) throws IOException, ClassNotFoundException {
        InProcessCollector results = new InProcessCollector();
        if (new File(file).exists()) {
            DiskReadCollector reader = new DiskReadCollector(file, results);
            try {
                reader.dump();
            } finally {
                reader.close();
            }
        }
        return results.getTestResults();
    }

    /** Prints one test's verdict, and returns whether it passed. */
    private static boolean report(String test, List<TestResult> forks) {
        long samples = forks.stream().mapToLong(TestResult::getTotalCount).sum();
        boolean failed = forks.stream().anyMatch(fork -> fork.status() != Status.NORMAL || !fork.grading().isPassed);
        String verdict = failed ? "FAILED" : samples == 0 ? "SKIPPED" : "passed";
        boolean hung = forks.stream().anyMatch(fork -> fork.status() == Status.TIMEOUT_ERROR);
        System.out.printf("%-7s %,14d samples  %s%s%n", verdict, samples, test, hung ? " (it hangs)" : "");
        return !failed && samples > 0;
    }
}
