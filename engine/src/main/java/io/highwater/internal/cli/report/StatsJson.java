package io.highwater.internal.cli.report;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.Statistics;
import io.highwater.internal.cli.options.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Writes {@code --stats-json}. Programs depend on its keys: add to them, but never rename or drop one. */
public final class StatsJson {
    private StatsJson() {}

    public static void write(Options settings, Report report, OutputStream out) throws IOException {
        JsonWriter json = JsonWriter.indented();
        write(settings, report, json);
        out.write(json.finish().getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Options settings, Report report, JsonWriter json) {
        json.startObject();
        json.key("outcome").value(Option.nameOf(report.outcome()));
        writeSettings(settings, json);
        Report.Size size = report.size();
        writeIfKnown(json, "variables", size == null ? -1 : size.variables());
        writeIfKnown(json, "operators", size == null ? -1 : size.operators());
        writeCounts(report.statistics(), json);
        json.key("search_seconds").value(Report.seconds(report.statistics()));
        json.key("work")
                .value((double) TimeUnit.NANOSECONDS.toMicros(
                                report.statistics().work().toNanos())
                        / 1e6);
        json.key("total_seconds").value(report.totalSeconds());
        json.key("peak_memory_kb").value(report.peakKilobytes());
        Plan plan = report.plan();
        if (plan != null) {
            json.key("plan_length").value(plan.steps().size());
            json.key("plan_cost").literal(Report.cost(plan));
            if (plan.makespan().isPresent()) {
                json.key("makespan").literal(plan.makespan().get().toPlainString());
            }
        }
        writePlans(report, json);
        writeWorkers(report.statistics(), json);
        json.endObject();
    }

    private static void writePlans(Report report, JsonWriter json) {
        Report.Ending ending = report.ending();
        writeLowerBound(report, json);
        json.key("optimal").value(report.proof().optimal());
        json.key("ended_by").value(ending == null ? null : Option.nameOf(ending));
        json.key("plans").startArray();
        for (Report.Found plan : report.plans()) {
            json.startObject();
            json.key("cost").literal(plan.cost());
            json.key("length").value(plan.length());
            json.key("seconds").value(plan.seconds());
            json.endObject();
        }
        json.endArray();
    }

    public static void writeLowerBound(Report report, JsonWriter json) {
        String bound = report.lowerBound();
        json.key("lower_bound").literal(bound == null ? "null" : bound);
    }

    private static void writeSettings(Options settings, JsonWriter json) {
        json.key("search").value(Option.nameOf(settings.algorithm().orElseThrow()));
        json.key("sge").value(settings.sge());
        json.key("lookahead").value(settings.lookAhead());
        json.key("anytime").value(settings.anytime());
        json.key("optimal_required").value(settings.optimal());
        json.key("heuristic").value(Option.nameOf(settings.heuristic()));
        json.key("costs").value(settings.realCosts() ? "real" : "unit");
        json.key("kernel").value(Option.nameOf(settings.kernel()));
        json.key("prune").value(settings.prune());
        json.key("grounding").value(Option.nameOf(settings.grounding()));
        json.key("seed").value(settings.seed());
        json.key("threads").value(settings.threads());
    }

    private static void writeCounts(Statistics statistics, JsonWriter json) {
        writeIfKnown(json, "initial_h", statistics.initialH().orElse(-1));
        json.key("expanded").value(statistics.expanded());
        json.key("expanded_again").value(statistics.expandedAgain());
        json.key("expanded_by_leader").value(statistics.expandedByLeader());
        json.key("generated").value(statistics.generated());
        json.key("evaluated").value(statistics.evaluated());
        json.key("evaluated_unused").value(statistics.evaluatedUnused());
        json.key("evaluated_by_vector").value(statistics.evaluatedByVector());
        json.key("shared_batches").value(statistics.sharedBatches());
        json.key("dead_ends").value(statistics.deadEnds());
    }

    private static void writeWorkers(Statistics statistics, JsonWriter json) {
        json.key("workers").startArray();
        for (Map<String, Double> shares : statistics.timeShares()) {
            json.startObject();
            for (Map.Entry<String, Double> share : shares.entrySet()) {
                json.key(share.getKey()).value(Math.round(share.getValue() * 1e4) / 1e4);
            }
            json.endObject();
        }
        json.endArray();
    }

    private static void writeIfKnown(JsonWriter json, String key, int value) {
        if (value < 0) {
            json.key(key).literal("null");
        } else {
            json.key(key).value(value);
        }
    }
}
