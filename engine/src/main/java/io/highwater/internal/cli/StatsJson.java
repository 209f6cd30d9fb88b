package io.highwater.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.highwater.internal.planner.PlannerOptions;
import io.highwater.internal.planner.Solution;
import io.highwater.internal.search.Activity;
import io.highwater.internal.search.Counter;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Statistics;
import io.highwater.internal.task.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** Writes {@code --stats-json}. Programs depend on its keys: add to them, but never rename or drop one. */
final class StatsJson {
    private StatsJson() {}

    static void write(PlannerOptions settings, Report report, OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("outcome", Options.nameOf(report.outcome()));
            writeSettings(settings, json);
            Task task = report.task();
            writeIfKnown(json, "variables", task == null ? -1 : task.variables().count());
            writeIfKnown(json, "operators", task == null ? -1 : task.operators().count());
            writeCounts(report.statistics(), json);
            json.writeNumberField("search_seconds", report.statistics().seconds());
            json.writeNumberField("total_seconds", report.totalSeconds());
            json.writeNumberField("peak_memory_kb", report.peakKilobytes());
            Solution solution = report.solution();
            if (solution != null) {
                json.writeNumberField("plan_length", solution.steps().size());
                json.writeNumberField("plan_cost", solution.cost());
            }
            writeWorkers(report.statistics(), json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeSettings(PlannerOptions settings, JsonGenerator json) throws IOException {
        json.writeStringField("search", SolveSettings.searchName(settings.algorithm()));
        json.writeBooleanField("sge", settings.sge());
        json.writeBooleanField("lookahead", settings.lookAhead());
        json.writeBooleanField("anytime", settings.anytime());
        json.writeStringField("heuristic", Options.nameOf(settings.heuristic()));
        json.writeStringField("costs", settings.realCosts() ? "real" : "unit");
        json.writeStringField("kernel", Options.nameOf(settings.kernel()));
        json.writeNumberField("threads", settings.threads());
    }

    private static void writeCounts(Statistics statistics, JsonGenerator json) throws IOException {
        writeIfKnown(json, "initial_h", statistics.initialH() == Evaluator.DEAD_END ? -1 : statistics.initialH());
        json.writeNumberField("expanded", statistics.get(Counter.EXPANDED));
        json.writeNumberField("generated", statistics.get(Counter.GENERATED));
        json.writeNumberField("evaluated", statistics.get(Counter.EVALUATED));
        json.writeNumberField("evaluated_unused", statistics.evaluatedUnused());
        json.writeNumberField("evaluated_by_vector", statistics.get(Counter.EVALUATED_BY_VECTOR));
        json.writeNumberField("dead_ends", statistics.get(Counter.DEAD_ENDS));
    }

    private static void writeWorkers(Statistics statistics, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("workers");
        for (Map<Activity, Double> shares : statistics.timeShares()) {
            json.writeStartObject();
            for (Map.Entry<Activity, Double> share : shares.entrySet()) {
                json.writeNumberField(Options.nameOf(share.getKey()), Math.round(share.getValue() * 1e4) / 1e4);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeIfKnown(JsonGenerator json, String key, int value) throws IOException {
        if (value < 0) {
            json.writeNullField(key);
        } else {
            json.writeNumberField(key, value);
        }
    }
}
