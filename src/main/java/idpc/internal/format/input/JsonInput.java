package idpc.internal.format.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import idpc.internal.message.InputException;
import idpc.internal.network.Names;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Walks a JSON file, and holds only one item of it at a time. It stands at the start of a value, and each method that
 * reads takes that whole value.
 */
public final class JsonInput implements Closeable {
    /** The heap that a list or an object takes. {@link TextInput} counts the text in it. */
    private static final int BYTES_PER_CONTAINER = 64;

    /** Reads the value of an object's member, or an entry of a list, whose name is empty. */
    public interface PartReader {
        void read(String name) throws IOException;
    }

    private final JsonParser parser;
    private final TextInput text;
    private final Limits limits;
    private long itemBytes;

    public JsonInput(TextInput text, Limits limits) throws IOException {
        this.text = text;
        this.limits = limits;
        this.parser = JsonFactory.builder()
                // Python writes NaN for a missing number, and hands write the rest.
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS)
                // The table of known field names would keep thousands of them, however long.
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.nesting() + 1)
                        .build())
                .build()
                .createParser(text);
    }

    /** Moves to the file's next outermost value. Returns false if there is none. */
    public boolean next() throws IOException {
        return parser.nextToken() != null;
    }

    public boolean isList() {
        return parser.isExpectedStartArrayToken();
    }

    public boolean isObject() {
        return parser.isExpectedStartObjectToken();
    }

    public long line() {
        return parser.currentTokenLocation().getLineNr();
    }

    public void skip() throws IOException {
        parser.skipChildren();
    }

    /** Has each member of an object read. Any other value is skipped. */
    public void forEachMember(PartReader reader) throws IOException {
        if (!isObject()) {
            skip();
            return;
        }
        long namesBytes = 0;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            // The parser remembers these names, to find a duplicate.
            String name = parser.currentName();
            long bytes = ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(name);
            limits.budget().take(bytes);
            namesBytes += bytes;
            parser.nextToken();
            reader.read(name);
        }
        limits.budget().release(namesBytes);
    }

    /** Has each entry of a list read. Any other value is its own only entry. */
    public void forEachEntry(PartReader reader) throws IOException {
        if (!isList()) {
            reader.read("");
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            text.startItem(line());
            reader.read("");
        }
    }

    /** Passes on each entry of a list, with its line. */
    public void forEachItem(ObjLongConsumer<JsonValue> action) throws IOException {
        forEachEntry(unnamed -> {
            long line = line();
            action.accept(readItem(), line);
        });
    }

    /** Reads a value whole. It counts against the budget until the next one is read. */
    public JsonValue readItem() throws IOException {
        limits.budget().release(itemBytes);
        itemBytes = 0;
        return readValue();
    }

    private JsonValue readValue() throws IOException {
        if (!isList() && !isObject()) {
            boolean none = parser.hasToken(JsonToken.VALUE_NULL)
                    || (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                            && parser.getText().equals("NaN"));
            return none ? JsonValue.Scalar.NONE : new JsonValue.Scalar(parser.getText());
        }
        itemBytes += BYTES_PER_CONTAINER;
        limits.budget().take(BYTES_PER_CONTAINER);
        List<JsonValue> values = new ArrayList<>();
        if (isList()) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                values.add(readValue());
            }
            return new JsonValue.Array(List.copyOf(values));
        }
        List<String> names = new ArrayList<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            names.add(parser.currentName());
            parser.nextToken();
            values.add(readValue());
        }
        return new JsonValue.Members(List.copyOf(names), List.copyOf(values));
    }

    /** The parser's complaint, as an error for the user. */
    public InputException explain(JsonProcessingException e) {
        long line = (e.getLocation() == null ? parser.currentLocation() : e.getLocation()).getLineNr();
        limits.checkNesting(parser.getParsingContext().getNestingDepth(), line);
        String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "");
        return InputException.atLine(line, "the JSON is broken: " + InputException.printable(cause));
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
