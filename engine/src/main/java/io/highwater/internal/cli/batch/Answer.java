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
import org.jspecify.annotations.Nullable;

/** The line of JSON that a batch prints for a request. Programs depend on its keys: never rename or drop one. */
final class Answer {
    /**
     * What tells the caller which request is answered.
     *
     * @param id the text of a number or of a string
     * @param problem the problem's file, if it has one
     */
    record Label(String id, boolean idIsNumber, @Nullable String problem) {}

    private Answer() {}

    static String of(
            Label label,
            Options options,
            Report report,
            int exitCode,
            @Nullable String explanation,
            List<String> warnings) {
        return line(label, Option.nameOf(report.outcome()), exitCode, warnings, json -> {
            Plan plan = report.plan();
            if (plan != null) {
                json.key("plan").startArray();
                for (String step : plan.steps()) {
                    json.value("(" + step + ")");
                }
                json.endArray();
                json.key("cost").literal(Report.cost(plan));
            }
            if (explanation != null) {
                json.key("explanation").value(explanation);
            }
            json.key("statistics");
            StatsJson.write(options, report, json);
        });
    }

    static String ofError(Label label, Failure failure, List<String> warnings) {
        return line(
                label,
                "error",
                failure.exitCode(),
                warnings,
                json -> json.key("error").value(failure.message()));
    }

    private static String line(
            Label label, String outcome, int exitCode, List<String> warnings, Consumer<JsonWriter> rest) {
        JsonWriter json = JsonWriter.oneLine().startObject().key("id");
        if (label.idIsNumber()) {
            json.literal(label.id());
        } else {
            json.value(label.id());
        }
        json.key("problem").value(label.problem());
        json.key("outcome").value(outcome);
        json.key("exit_code").value(exitCode);
        rest.accept(json);
        json.key("warnings").startArray();
        warnings.forEach(json::value);
        return json.endArray().endObject().finish();
    }
}
