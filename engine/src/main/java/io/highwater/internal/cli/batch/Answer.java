package io.highwater.internal.cli.batch;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.JsonWriter;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.report.StatsJson;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The line of JSON that a batch prints for a request. Programs depend on its keys: never rename or drop one. */
final class Answer {
    /** Where a message's lines are cut, since they may quote a name of any length. */
    private static final int MAX_LINE_CHARS = 2000;

    private Answer() {}

    static String of(
            RawRequest raw,
            Options options,
            Report report,
            int exitCode,
            @Nullable String explanation,
            List<String> warnings) {
        return line(raw, Option.nameOf(report.outcome()), exitCode, warnings, json -> {
            Plan plan = report.plan();
            if (plan != null) {
                writePlan(plan, json);
            }
            StatsJson.writeLowerBound(report, json);
            if (explanation != null) {
                json.key("explanation").value(shortened(explanation));
            }
            json.key("statistics");
            StatsJson.write(options, report, json);
        });
    }

    static String ofError(RawRequest raw, Failure failure, List<String> warnings) {
        return line(
                raw,
                "error",
                failure.exitCode(),
                warnings,
                json -> json.key("error").value(shortened(failure.message())));
    }

    /** The line for a plan that may not be the last. It is not the answer, and has no exit code. */
    static String ofPlan(RawRequest raw, Plan plan, double seconds) {
        JsonWriter json = start(raw, "intermediate");
        writePlan(plan, json);
        return json.key("seconds").value(seconds).endObject().finish();
    }

    private static String shortened(String message) {
        return message.lines()
                .map(line -> RawRequest.excerpt(line, MAX_LINE_CHARS))
                .collect(Collectors.joining("\n"));
    }

    private static void writePlan(Plan plan, JsonWriter json) {
        json.key("plan").startArray();
        for (String step : plan.steps()) {
            json.value("(" + step + ")");
        }
        json.endArray();
        json.key("cost").literal(Report.cost(plan));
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

    private static String line(
            RawRequest raw, String outcome, int exitCode, List<String> warnings, Consumer<JsonWriter> rest) {
        JsonWriter json = start(raw, outcome);
        json.key("exit_code").value(exitCode);
        rest.accept(json);
        json.key("warnings").startArray();
        warnings.forEach(warning -> json.value(shortened(warning)));
        return json.endArray().endObject().finish();
    }
}
