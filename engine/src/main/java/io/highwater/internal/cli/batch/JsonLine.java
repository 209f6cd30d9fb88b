package io.highwater.internal.cli.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.highwater.internal.planning.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses a line that starts as a JSON object. It goes on after an error where it can, to find the request's id. */
final class JsonLine {
    /** Python writes NaN and Infinity. They are read, so that the error can name the key. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(TextFiles.MAX_BYTES)
                    .build())
            .build();

    private final Line line;

    /** If false, all but the id is skipped, which takes no memory. */
    private final boolean keepsFields;

    private final Map<String, String> fields = new LinkedHashMap<>();
    private @Nullable Id id;
    private @Nullable Id cancels;
    private @Nullable String error;

    private JsonLine(Line line, boolean keepsFields) {
        this.line = line;
        this.keepsFields = keepsFields;
    }

    /** Returns the request, whose id is the line's number unless it has its own. */
    static RawRequest read(Line line, String location, long number) {
        try {
            if (line.isWhole()) {
                return OutOfMemoryRetry.retrying(() -> new JsonLine(line, true).toRequest(location, number));
            }
        } catch (OutOfMemoryError e) {
            // Its text fits in the heap, but not a copy as well.
        }
        JsonLine idOnly = new JsonLine(line, false);
        try {
            idOnly.parse();
        } catch (OutOfMemoryError e) {
            // The id itself is too large, so the line's number stands in.
        }
        String error = "the line is too large for the memory; put the task in a file, and give its path";
        return new RawRequest(location, idOnly.id == null ? Id.of(number) : idOnly.id, Map.of(), error, null);
    }

    private RawRequest toRequest(String location, long number) {
        parse();
        if (cancels != null && error == null && (id != null || !fields.isEmpty())) {
            error = "a line that cancels has no other key: {\"cancel\": ID}";
        }
        return new RawRequest(location, id == null ? Id.of(number) : id, fields, error, cancels);
    }

    private void parse() {
        try (JsonParser json = JSON.createParser(line.reader())) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                readValue(key, json);
            }
            if (json.nextToken() != null) {
                error = "a line holds one request, but there is more after the object" + hint();
            }
        } catch (StreamConstraintsException e) {
            error = "a JSON value is too long, or too deeply nested";
        } catch (JsonProcessingException e) {
            String column = e.getLocation() == null
                    ? ""
                    : " at column " + e.getLocation().getColumnNr();
            error = "malformed JSON" + column + "; a request is one object on one line" + hint();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A null counts as left out. */
    private void readValue(String key, JsonParser json) throws IOException {
        JsonToken value = json.nextToken();
        if (!value.isScalarValue()) {
            error = "\"" + RawRequest.excerpt(key) + "\" must be a string, a number, true or false";
            json.skipChildren();
        } else if (value == JsonToken.VALUE_NULL) {
            return;
        } else if (key.equals("id")) {
            id = idAt(json);
        } else if (keepsFields && key.equals("cancel")) {
            cancels = idAt(json);
        } else if (keepsFields) {
            fields.put(key, json.getText());
        }
    }

    /** NaN and Infinity become strings, since an answer is strict JSON. */
    private static Id idAt(JsonParser json) throws IOException {
        String text = json.getText();
        return new Id(text, json.currentToken().isNumeric() && Character.isDigit(text.charAt(text.length() - 1)));
    }

    private String hint() {
        if (line.hasInnerReturn()) {
            return "; " + PathLine.BARE_RETURN;
        }
        return line.start().substring(1).stripLeading().startsWith("'") ? ", and its strings have double quotes" : "";
    }
}
