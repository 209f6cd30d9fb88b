package io.highwater.internal.cli.show;

import io.highwater.internal.cli.report.JsonWriter;
import io.highwater.internal.planning.plans.layout.Bar;
import io.highwater.internal.planning.plans.layout.PlanLayout;
import io.highwater.internal.planning.plans.validation.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a plan's page: a fixed text, with the plan as JSON in one place. The script puts all names into the page as text. */
public final class PlanPage {
    private static final String PLACE = "/*PLAN*/";

    private PlanPage() {}

    /** {@code rows} is the kind of object that has the rows at first, or null for the likeliest. */
    public static void write(PlanLayout layout, String title, @Nullable String rows, OutputStream out)
            throws IOException {
        String page;
        try (InputStream in = Objects.requireNonNull(PlanPage.class.getResourceAsStream("page.html"))) {
            page = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        // Without a '<', no name can end the script element that holds it.
        out.write(page.replace(PLACE, json(layout, title, rows).replace("<", "\\u003c"))
                .getBytes(StandardCharsets.UTF_8));
    }

    private static String json(PlanLayout layout, String title, @Nullable String rows) {
        JsonWriter json = JsonWriter.oneLine().startObject();
        json.key("title").value(title).key("rows").value(rows).key("temporal").value(layout.isTemporal());
        writeVerdict(layout.verdict(), json);
        json.key("steps").startArray();
        layout.bars().forEach(bar -> writeBar(bar, json));
        json.endArray().key("critical").startArray();
        layout.criticalPath().forEach(step -> json.value((long) step));
        json.endArray().key("kinds").startArray();
        layout.kinds()
                .forEach((kind, objects) -> writeWords(
                                objects,
                                json.startObject().key("name").value(kind).key("objects"))
                        .endObject());
        json.endArray().key("numbers").startArray();
        for (PlanLayout.Curve curve : layout.curves()) {
            json.startObject().key("name").value(curve.number()).key("points").startArray();
            curve.points().doubleStream().forEach(json::value);
            json.endArray().endObject();
        }
        return json.endArray().endObject().finish();
    }

    private static void writeVerdict(Verdict verdict, JsonWriter json) {
        json.key("valid").value(verdict.valid()).key("message").value(verdict.message());
        json.key("cost").value(verdict.cost().toDecimalString());
        Verdict.Place place = verdict.place();
        if (place != null) {
            json.key("failedStep").value(place.step());
            json.key("failedAt")
                    .value(place.time() == null ? Double.NaN : place.time().doubleValue());
        }
    }

    private static void writeBar(Bar bar, JsonWriter json) {
        writeWords(
                bar.arguments(),
                json.startObject().key("action").value(bar.action()).key("arguments"));
        json.key("line")
                .value(bar.line())
                .key("start")
                .value(bar.start())
                .key("duration")
                .value(bar.duration());
        writeCause("startCause", bar.startCause(), json);
        writeCause("endCause", bar.endCause(), json);
        json.endObject();
    }

    private static void writeCause(String key, Bar.@Nullable Cause cause, JsonWriter json) {
        if (cause != null) {
            json.key(key)
                    .startObject()
                    .key("step")
                    .value(cause.step())
                    .key("isEnd")
                    .value(cause.isEnd());
            json.key("time")
                    .value(cause.time())
                    .key("resource")
                    .value(cause.resource())
                    .endObject();
        }
    }

    private static JsonWriter writeWords(List<String> words, JsonWriter json) {
        json.startArray();
        words.forEach(json::value);
        return json.endArray();
    }
}
