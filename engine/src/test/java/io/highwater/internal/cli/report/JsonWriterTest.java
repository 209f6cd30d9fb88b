package io.highwater.internal.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Jackson is the reference. */
class JsonWriterTest {
    @Test
    void everyCharacterIsReadBackFromOneLineOfAscii() throws IOException {
        String all = new String(IntStream.rangeClosed(0, 0x10100).toArray(), 0, 0x10101);
        String text = JsonWriter.oneLine().value(all).finish();
        assertTrue(text.strip().chars().allMatch(c -> c >= ' ' && c <= '~'));
        try (JsonParser json = new JsonFactory().createParser(text)) {
            assertEquals(all, json.nextTextValue());
        }
    }

    @Test
    void theLayoutsAreJacksons() throws IOException {
        String text = sample(JsonWriter.oneLine());
        assertEquals("{\"a\":[{\"b\":1},{\"b\":0.5}],\"c\":[],\"d\":[true,null,null]}\n", text);
        StringWriter indented = new StringWriter();
        try (JsonParser in = new JsonFactory().createParser(text);
                JsonGenerator out = new JsonFactory().createGenerator(indented).useDefaultPrettyPrinter()) {
            in.nextToken();
            out.copyCurrentStructure(in);
        }
        assertEquals(indented + "\n", sample(JsonWriter.indented()));
    }

    private static String sample(JsonWriter json) {
        json.startObject().key("a").startArray();
        json.startObject().key("b").value(1).endObject();
        json.startObject().key("b").value(0.5).endObject().endArray();
        json.key("c").startArray().endArray();
        json.key("d").startArray().value(true).value(null).value(Double.NaN).endArray();
        return json.endObject().finish();
    }
}
