package io.highwater.perf.experiment;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.highwater.perf.results.Statistics;
import io.highwater.perf.support.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The figures that a planner left behind. They come from its plan file, then Fast Downward's statistics lines in its
 * log, then Highwater's {@code --stats-json}; a later source, or a later line, overrides an earlier one.
 */
record PlannerOutput(Statistics statistics, @Nullable ObjectNode statsJson) {
    private static final Pattern LINE = Pattern.compile("(?:\\[t=[^]]*] )?([A-Z][a-z ]+):? "
            + "(\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)(?:s| KB| state\\(s\\)\\.| step\\(s\\)\\.)?\\s*");
    private static final Pattern COST = Pattern.compile(";\\s*cost = (\\d+).*");
    private static final Map<String, String> FIELDS = Map.of(
            "Expanded", "expanded",
            "Evaluated", "evaluated",
            "Generated", "generated",
            "Search time", "search_seconds",
            "Total time", "total_seconds",
            "Peak memory", "peak_memory_kb",
            "Plan length", "plan_length",
            "Plan cost", "plan_cost");

    static PlannerOutput read(Path directory) throws IOException {
        ObjectNode figures = Json.MAPPER.createObjectNode();
        FIELDS.values().forEach(figures::putNull);
        readPlan(directory.resolve(RunDirectory.PLAN), figures);
        Logs.forEachLine(directory.resolve(RunDirectory.PLANNER_LOG), line -> {
            Matcher matcher = LINE.matcher(line);
            String field = matcher.matches() ? FIELDS.get(matcher.group(1)) : null;
            if (field != null) {
                figures.put(field, new BigDecimal(matcher.group(2)));
            }
        });
        ObjectNode statsJson = readStatsJson(directory.resolve(RunDirectory.STATS));
        for (String field : FIELDS.values()) {
            if (statsJson != null && statsJson.path(field).isNumber()) {
                figures.set(field, statsJson.path(field));
            }
        }
        return new PlannerOutput(Json.MAPPER.treeToValue(figures, Statistics.class), statsJson);
    }

    private static void readPlan(Path plan, ObjectNode figures) throws IOException {
        if (!Files.isRegularFile(plan)) {
            return;
        }
        List<String> lines = new ArrayList<>();
        Logs.forEachLine(plan, line -> lines.add(line.strip()));
        figures.put(
                "plan_length",
                lines.stream()
                        .filter(line -> !line.isEmpty() && !line.startsWith(";"))
                        .count());
        lines.stream()
                .map(COST::matcher)
                .filter(Matcher::matches)
                .forEach(cost -> figures.put("plan_cost", new BigDecimal(cost.group(1))));
    }

    private static @Nullable ObjectNode readStatsJson(Path file) throws IOException {
        try {
            return Files.isRegularFile(file) && Json.MAPPER.readTree(file.toFile()) instanceof ObjectNode object
                    ? object
                    : null;
        } catch (JsonProcessingException e) {
            // The planner was killed while it wrote the file; its log is all there is.
            return null;
        }
    }
}
