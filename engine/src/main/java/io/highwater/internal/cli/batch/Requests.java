package io.highwater.internal.cli.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.input.TextFiles;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The requests of a batch, in order: from the files and directories that it names, or else from the lines of stdin. */
final class Requests {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(TextFiles.MAX_BYTES)
                    .build())
            .build();

    private final Request.Defaults defaults;
    private final @Nullable String commonDomain;
    private final @Nullable ProblemFiles files;
    private final BufferedReader stdin = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    /** The lines read, or the files given out. Guarded by this. */
    private long position;

    /** Whether stdin has ended. A terminal would let each job wait for an end of its own. */
    private boolean ended;

    /** A request as it came. It is checked apart from the reading, so that a fault concerns only its own answer. */
    final class Entry {
        private final long number = position;
        private final Map<String, String> fields = new LinkedHashMap<>();
        private String id = Long.toString(number);
        private boolean idIsNumber = true;
        private @Nullable String fault;

        Answer.Label label() {
            return new Answer.Label(id, idIsNumber, fields.get("problem"));
        }

        Request request() throws UsageException {
            try {
                if (fault != null) {
                    throw new UsageException(fault);
                }
                return Request.of(fields, commonDomain, defaults);
            } catch (UsageException e) {
                throw files != null ? e : new UsageException("stdin:" + number + ": " + e.getMessage());
            }
        }

        /** A line is a problem's path, or a domain's and a problem's with a tab or blanks between them. */
        private void readPaths(String line) {
            StringTokenizer words = new StringTokenizer(line, line.contains("\t") ? "\t" : " ");
            boolean isPair = words.countTokens() == 2 && !new File(line).exists();
            if (isPair) {
                fields.put("domain", words.nextToken());
            }
            fields.put("problem", isPair ? words.nextToken() : line);
        }

        /** A null counts as left out. Reading goes on after a bad value, to find the id for the answer. */
        private void readJson(String line) throws IOException {
            try (JsonParser json = JSON.createParser(line)) {
                json.nextToken();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    JsonToken value = json.nextToken();
                    if (!value.isScalarValue()) {
                        fault = "\"" + key + "\" must be a string, a number, true or false";
                        json.skipChildren();
                    } else if (value != JsonToken.VALUE_NULL && key.equals("id")) {
                        id = json.getText();
                        idIsNumber = value.isNumeric();
                    } else if (value != JsonToken.VALUE_NULL) {
                        fields.put(key, json.getText());
                    }
                }
                if (json.nextToken() != null) {
                    fault = "a line holds one request, but there is more after the object";
                }
            } catch (JsonProcessingException e) {
                fault = "malformed JSON"
                        + (e.getLocation() == null
                                ? ""
                                : " at column " + e.getLocation().getColumnNr())
                        + "; a request is one object on one line";
            }
        }
    }

    Requests(Arguments arguments, Request.Defaults defaults) throws UsageException {
        this.defaults = defaults;
        List<String> names = arguments.fileNames();
        files = names.isEmpty() || names.equals(List.of("-")) ? null : new ProblemFiles(arguments.files());
        commonDomain = arguments.has("--domain") || files == null ? arguments.text("--domain") : files.leadingDomain();
    }

    /** Waits for the next request. Returns null once there are no more. */
    synchronized @Nullable Entry next() throws UsageException {
        try {
            return files == null ? nextLine() : nextFile(files);
        } catch (IOException e) {
            throw new UsageException("cannot read stdin: " + e.getMessage());
        }
    }

    private @Nullable Entry nextFile(ProblemFiles from) {
        String name = from.next();
        if (name == null) {
            return null;
        }
        position++;
        Entry entry = new Entry();
        entry.fields.put("problem", name);
        return entry;
    }

    private @Nullable Entry nextLine() throws IOException {
        while (!ended) {
            String read = stdin.readLine();
            ended = read == null;
            position++;
            String line = read == null
                    ? ""
                    : read.substring(read.startsWith("\uFEFF") ? 1 : 0).strip();
            if (!line.isEmpty()) {
                Entry entry = new Entry();
                if (line.startsWith("{")) {
                    entry.readJson(line);
                } else {
                    entry.readPaths(line);
                }
                return entry;
            }
        }
        return null;
    }
}
