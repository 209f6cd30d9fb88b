package io.highwater.perf.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of the report's page, which has no script and loads nothing. */
final class Html {
    private static final int LONGEST_OPEN_TABLE = 60;

    private Html() {}

    static String page(String body) throws IOException {
        try (InputStream style = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return """
                    <!DOCTYPE html>
                    <html lang="en">
                    <head>
                    <meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <title>Experiment report</title>
                    <style>
                    %s</style>
                    </head>
                    <body>
                    <h1>Experiment report</h1>
                    %s</body>
                    </html>
                    """.formatted(new String(style.readAllBytes(), UTF_8), body);
        }
    }

    static String section(String title, String note, String content) {
        return "<section>\n<h2>" + escape(title) + "</h2>\n<p>" + escape(note) + "</p>\n" + content + "</section>\n";
    }

    static String of(Table table) {
        List<String> openings = IntStream.range(0, table.header().size())
                .mapToObj(column -> table.isText(column) ? " class=\"text\">" : ">")
                .toList();
        StringBuilder out = new StringBuilder("<div class=\"scroll\"><table>\n");
        out.append(row("th", openings, table.header()));
        table.rows().forEach(cells -> out.append(row("td", openings, cells)));
        out.append("</table></div>\n");
        String content = table.rows().size() <= LONGEST_OPEN_TABLE
                ? out.toString()
                : "<details><summary>" + table.rows().size() + " rows</summary>\n" + out + "</details>\n";
        return section(table.title(), table.note(), content);
    }

    private static String row(String tag, List<String> openings, List<? extends @Nullable Object> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + openings.get(i) + escape(Table.display(cells.get(i))) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
