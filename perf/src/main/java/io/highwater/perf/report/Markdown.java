package io.highwater.perf.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes tables as Markdown, with the columns lined up for a terminal. */
public final class Markdown {
    /** An underscore between two letters or digits is plain text already. */
    private static final Pattern SPECIAL = Pattern.compile("[\\\\`*\\[\\]<>|&~#$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})");

    private Markdown() {}

    public static String of(Table table) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.header().stream().map(Markdown::escape).toList());
        table.rows()
                .forEach(row -> lines.add(
                        row.stream().map(cell -> escape(Table.display(cell))).toList()));

        List<String> formats = new ArrayList<>();
        List<String> rule = new ArrayList<>();
        IntStream.range(0, table.header().size()).forEach(column -> {
            int width =
                    lines.stream().mapToInt(line -> line.get(column).length()).reduce(3, Math::max);
            boolean text = table.isText(column);
            formats.add((text ? "%-" : "%") + width + "s");
            rule.add("-".repeat(width - 1) + (text ? "-" : ":"));
        });
        lines.add(1, rule);

        String format = "| " + String.join(" | ", formats) + " |\n";
        StringBuilder out = new StringBuilder("## " + escape(table.title()) + "\n\n" + escape(table.note()) + "\n\n");
        lines.forEach(line -> out.append(String.format(Locale.ROOT, format, line.toArray())));
        return out.toString();
    }

    private static String escape(String text) {
        return SPECIAL.matcher(text.replaceAll("\\p{Cntrl}", " ")).replaceAll("\\\\$0");
    }
}
