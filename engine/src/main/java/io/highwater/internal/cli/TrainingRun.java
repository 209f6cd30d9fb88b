package io.highwater.internal.cli;

import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.JsonWriter;
import io.highwater.internal.platform.StandardStreams;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The training run for the launcher's start-up cache. It runs each command on the manual's examples, while the JVM
 * records which classes and methods they use.
 */
final class TrainingRun {
    /** The system property that asks for a training run. Its value is a scratch directory, which must not exist yet. */
    static final String PROPERTY = "highwater.rehearsal";

    /** Avoids the vector kernel: its module is loaded after the JVM starts, so a cache cannot hold its classes. */
    private static final String SCALAR = "--kernel=scalar";

    private TrainingRun() {}

    /** Returns 0 if every command succeeded. */
    static int run(String examples, String scratch) {
        String sas = scratch + "/task.sas.gz";
        String plan = scratch + "/plan";
        List<String> files = List.of("--plan-file", plan, "--stats-json", scratch + "/statistics");
        boolean succeeded = new File(scratch).mkdir();
        for (String example : List.of("harbour", "canal", "greenhouse")) {
            String problem = examples + "/" + example + "/problem.pddl";
            succeeded &= succeeds(files, "solve", problem, SCALAR, "--time-limit=1m")
                    && succeeds(files, "solve", problem, SCALAR, "--anytime", "--memory-limit=1G")
                    && succeeds(List.of(plan), "validate", problem)
                    && succeeds(List.of("--sas-file", sas), "translate", problem)
                    && succeeds(files, "solve", sas, SCALAR, "--search=obat", "--threads=2")
                    && succeeds(files, "solve", sas, SCALAR, "--search=gbfs");
        }
        succeeded &= succeeds(files, "solve", examples + "/harbour/problem.pddl", SCALAR, "--optimal");
        String numeric = examples + "/bakery/problem.pddl";
        succeeded &= succeeds(files, "solve", numeric) && succeeds(files, "solve", numeric, "--anytime");
        String temporal = examples + "/kitchen/problem.pddl";
        succeeded &= succeeds(files, "solve", temporal, SCALAR) && succeeds(List.of(plan), "validate", temporal);
        // The JVM is warm by now, so these searches end before the default kernel would load the vector module.
        succeeded &= succeeds(files, sas, "--threads=1")
                && succeeds(files, "solve", sas, "--threads=1", "--search=gbfs")
                && succeeds(List.of(), "batch", examples, SCALAR);
        String request = JsonWriter.oneLine()
                .startObject()
                .key("problem")
                .value(sas)
                .endObject()
                .finish();
        System.setIn(new ByteArrayInputStream(request.getBytes(StandardCharsets.UTF_8)));
        succeeded &= StandardStreams.wasStdinClosed() || succeeds(List.of(), "batch", SCALAR);
        // This one gets a warning, as many tasks do.
        succeeded &= succeeds(files, "solve", sas, "--heuristic=add", "--kernel=vector");
        loadOwnClasses();
        return succeeded ? ExitCode.SUCCESS : ExitCode.INTERNAL_ERROR;
    }

    /**
     * Adds the classes that the examples did not need: one from the jar has to be unpacked, parsed and verified.
     * The cache cannot hold the vector kernel. An ahead-of-time cache cannot hold picocli or JNA either, whose class files
     * are too old, and would load them from the jar at each start if it held their users.
     */
    private static void loadOwnClasses() {
        try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String file = entry.getName();
                if (file.startsWith("io/highwater/")
                        && file.endsWith(".class")
                        && !file.contains("/vector/")
                        && !file.contains("/cli/")
                        && !file.contains("/platform/")) {
                    String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
                    Class.forName(name, false, TrainingRun.class.getClassLoader());
                }
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean succeeds(List<String> files, String... words) {
        List<String> line = new ArrayList<>(List.of(words));
        line.addAll(files);
        // The same kind of list as a real command line, whose classes are then in the cache too.
        return Main.run(List.copyOf(line)) == ExitCode.SUCCESS;
    }
}
