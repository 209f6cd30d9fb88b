package io.highwater.perf.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts the tables and plots in order, for each format. Markdown and HTML leave out a table without rows. */
public final class Report {
    private final Results results;
    private final Pairing pairing;
    private final List<Table> headlines;
    private final List<Table> details;

    public Report(Results results, Pairing pairing) {
        this.results = results;
        this.pairing = pairing;
        Overview overview = new Overview(results);
        Ratios ratios = new Ratios(results, pairing);
        headlines = List.of(overview.summary(), overview.outcomes(), overview.faults(), ratios.summary());
        details = List.of(overview.coverageByDomain(), ratios.byTask());
    }

    public String markdown() {
        return "# Experiment report\n\n" + render(headlines, Markdown::of) + "\n" + render(details, Markdown::of);
    }

    public void writeTo(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        Files.writeString(directory.resolve("report.md"), markdown());
        Files.writeString(directory.resolve("report.html"), html());
        for (List<Table> tables : List.of(headlines, details, List.of(new Overview(results).tasks()))) {
            for (Table table : tables) {
                Files.writeString(directory.resolve(table.id() + ".csv"), Csv.of(table));
            }
        }
    }

    private String html() throws IOException {
        StringBuilder body = new StringBuilder(render(headlines, Html::of)).append(CoveragePlot.section(results));
        pairing.others(results).forEach(name -> body.append(ScatterPlots.section(results, pairing.baseline(), name)));
        return Html.page(body + render(details, Html::of));
    }

    private static String render(List<Table> tables, Function<Table, String> format) {
        return tables.stream()
                .filter(table -> !table.rows().isEmpty())
                .map(format)
                .collect(Collectors.joining("\n"));
    }
}
