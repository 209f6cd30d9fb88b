package io.highwater.internal.cli.batch;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.JsonWriter;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.report.StatsJson;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The line of JSON that a batch prints for a request. Programs depend on its keys: never rename or drop one. A plan's steps
 * are turned into text only as they are written, since they may be millions.
 *
 * @param head the text before the steps
 * @param tail the text after them
 */
record Answer(String head, List<String> steps, String tail) implements AtomicFile.Content {
    /** Where a message's lines are cut, since they may quote a name of any length. */
    private static final int MAX_LINE_CHARS = 2000;

    private static final int STEPS_PER_WRITE = 256;

    static Answer of(
            RawRequest raw,
            Options options,
            Report report,
            int exitCode,
            @Nullable String explanation,
            @Nullable List<String> nearestSteps,
            Collection<String> warnings) {
        JsonWriter json =
                start(raw, Option.nameOf(report.outcome())).key("exit_code").value(exitCode);
        Plan plan = report.plan();
        List<String> steps = plan != null ? plan.steps() : nearestSteps;
        String head = steps == null ? "" : skipSteps(plan != null ? "plan" : "nearest_steps", json);
        if (plan != null) {
            writeTimesAndCost(plan, json);
        }
        StatsJson.writeLowerBound(report, json);
        if (explanation != null) {
            json.key("explanation").value(shortened(explanation));
        }
        StatsJson.write(options, report, json.key("statistics"));
        return new Answer(head, steps == null ? List.of() : steps, finish(warnings, json));
    }

    static Answer ofError(RawRequest raw, Failure failure, Collection<String> warnings) {
        JsonWriter json = start(raw, "error").key("exit_code").value(failure.exitCode());
        return new Answer("", List.of(), finish(warnings, json.key("error").value(shortened(failure.message()))));
    }

    /** The line for a plan that may not be the last. It is not the answer, and has no exit code. */
    static Answer ofPlan(RawRequest raw, Plan plan, double seconds) {
        JsonWriter json = start(raw, "intermediate");
        String head = skipSteps("plan", json);
        writeTimesAndCost(plan, json);
        json.key("seconds").value(seconds);
        return new Answer(head, plan.steps(), json.endObject().finish());
    }

    private static void writeTimesAndCost(Plan plan, JsonWriter json) {
        if (plan.makespan().isPresent()) {
            writeTimes(plan.startTimes(), json.key("start_times"));
            writeTimes(plan.durations(), json.key("durations"));
        }
        json.key("cost").literal(Report.cost(plan));
    }

    private static void writeTimes(List<BigDecimal> times, JsonWriter json) {
        json.startArray();
        times.forEach(time -> json.literal(time.toPlainString()));
        json.endArray();
    }

    /** Each piece is tried again by itself on a full heap, so that none is written twice. */
    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write(OutOfMemoryRetry.retrying(() -> bytes(steps.isEmpty() ? head + tail : head)));
        for (int first = 0; first < steps.size(); first += STEPS_PER_WRITE) {
            int from = first;
            out.write(OutOfMemoryRetry.retrying(() -> bytes(stepsFrom(from))));
        }
    }

    /** The next steps, and after the last the tail. */
    private String stepsFrom(int first) {
        JsonWriter json = JsonWriter.oneLine();
        int end = Math.min(steps.size(), first + STEPS_PER_WRITE);
        for (String step : steps.subList(first, end)) {
            json.value("(" + step + ")");
        }
        return json.take() + (end < steps.size() ? "," : tail);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Writes an array that is empty for now, and takes out the text up to its inside. */
    private static String skipSteps(String key, JsonWriter json) {
        String head = json.key(key).startArray().take();
        json.endArray();
        return head;
    }

    private static String shortened(String message) {
        return message.lines()
                .map(line -> RawRequest.excerpt(line, MAX_LINE_CHARS))
                .collect(Collectors.joining("\n"));
    }

    private static JsonWriter start(RawRequest raw, String outcome) {
        JsonWriter json = JsonWriter.oneLine().startObject().key("id");
        if (raw.id().isNumber()) {
            json.literal(raw.id().text());
        } else {
            json.value(raw.id().text());
        }
        json.key("problem").value(raw.problem());
        return json.key("outcome").value(outcome);
    }

    private static String finish(Collection<String> warnings, JsonWriter json) {
        json.key("warnings").startArray();
        warnings.forEach(warning -> json.value(shortened(warning)));
        return json.endArray().endObject().finish();
    }
}
