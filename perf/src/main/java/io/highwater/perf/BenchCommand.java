package io.highwater.perf;

import io.highwater.perf.jmh.Benchmarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** {@code highwater-perf bench}. */
@Command(
        name = "bench",
        modelTransformer = BenchCommand.PassOptionsOn.class,
        description = "Runs the JMH benchmarks: the FF kernels, successor generation, and Open, Closed and Unevaluated"
                + " beside their mutex versions.",
        footer = {
            "%nExamples:",
            "  highwater-perf bench 'Ff|Successor' -p task=problem.pddl",
            "  highwater-perf bench Closed -p threads=1,2,8"
        })
final class BenchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ARGUMENT", description = "JMH's arguments; 'bench -- -h' lists them.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        return Benchmarks.run(arguments.toArray(String[]::new)) ? 0 : Main.INCOMPLETE;
    }

    /** Leaves JMH's options to JMH. */
    static final class PassOptionsOn implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            spec.parser().unmatchedOptionsArePositionalParams(true).stopAtPositional(true);
            return spec;
        }
    }
}
