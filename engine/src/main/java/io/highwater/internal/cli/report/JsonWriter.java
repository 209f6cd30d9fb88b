package io.highwater.internal.cli.report;

import org.jspecify.annotations.Nullable;

/**
 * Builds JSON text. Jackson would do, but starting it takes a tenth of a short run. The text is ASCII, so that no reader
 * can mistake its encoding or find a line break in a string.
 */
public final class JsonWriter {
    private final StringBuilder text = new StringBuilder();
    private final boolean indents;
    private int depth;

    /** Whether the next key or element needs a comma before it. */
    private boolean followsValue;

    private JsonWriter(boolean indents) {
        this.indents = indents;
    }

    public static JsonWriter oneLine() {
        return new JsonWriter(false);
    }

    /** Puts each key on a line of its own. */
    static JsonWriter indented() {
        return new JsonWriter(true);
    }

    public JsonWriter startObject() {
        depth++;
        return start("{");
    }

    public JsonWriter endObject() {
        depth--;
        breakLine();
        return end("}");
    }

    public JsonWriter startArray() {
        return start(indents ? "[ " : "[");
    }

    public JsonWriter endArray() {
        return end(indents && followsValue ? " ]" : "]");
    }

    public JsonWriter key(String name) {
        text.append(followsValue ? "," : "");
        breakLine();
        followsValue = false;
        return value(name).end(indents ? " : " : ":").expectValue();
    }

    public JsonWriter value(@Nullable String string) {
        if (string == null) {
            return literal("null");
        }
        start("\"");
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c == '"' || c == '\\' || c == '\n') {
                text.append('\\').append(c == '\n' ? 'n' : c);
            } else if (c < ' ' || c > '~') {
                text.append("\\u").append(Integer.toHexString(0x10000 + c), 1, 5);
            } else {
                text.append(c);
            }
        }
        return end("\"");
    }

    public JsonWriter value(boolean truth) {
        return literal(Boolean.toString(truth));
    }

    public JsonWriter value(long number) {
        return literal(Long.toString(number));
    }

    /** JSON has no infinity and no NaN, so those become null. */
    public JsonWriter value(double number) {
        return literal(Double.isFinite(number) ? Double.toString(number) : "null");
    }

    /** Adds a value that is JSON already. */
    public JsonWriter literal(String json) {
        return start("").end(json);
    }

    /** Takes out the text so far. What is written next goes on from it. */
    public String take() {
        String taken = text.toString();
        text.setLength(0);
        return taken;
    }

    /** The text, with a closing line break. */
    public String finish() {
        return text + "\n";
    }

    private JsonWriter start(String token) {
        text.append(!followsValue ? "" : indents ? ", " : ",").append(token);
        return expectValue();
    }

    private JsonWriter expectValue() {
        followsValue = false;
        return this;
    }

    private JsonWriter end(String token) {
        text.append(token);
        followsValue = true;
        return this;
    }

    private void breakLine() {
        if (indents) {
            text.append('\n').append("  ".repeat(depth));
        }
    }
}
