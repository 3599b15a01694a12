package idpc.internal.service.solves;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import idpc.internal.result.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.output.StringBuilderWriter;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of a value, in pieces of bounded size. Jackson cannot pause, so once a piece is full, each list that is open
 * or still to come leaves a gap, and the gaps are filled as the reader reaches them.
 */
final class JsonPieces implements Pieces {
    private static final ObjectMapper MAPPER =
            Json.MAPPER.copy().registerModule(new SimpleModule("gaps").addSerializer(new ListWithGap()));

    private sealed interface Stretch {}

    private record Written(String json) implements Stretch {}

    /** Items of a list that are not written yet. */
    private record Gap(Iterator<?> items, boolean afterAnItem) implements Stretch {}

    private final Deque<Stretch> unread = new ArrayDeque<>();

    JsonPieces(Object value) {
        unread.add(new Gap(List.of(value).iterator(), false));
    }

    @Override
    public @Nullable String next() {
        while (unread.peek() instanceof Gap gap) {
            unread.pop();
            List<Stretch> filling = fill(gap);
            for (int i = filling.size() - 1; i >= 0; i--) {
                unread.push(filling.get(i));
            }
        }
        return unread.poll() instanceof Written written ? written.json() : null;
    }

    private static List<Stretch> fill(Gap gap) {
        Output output = new Output();
        try (JsonGenerator json = MAPPER.createGenerator(output)) {
            json.setRootValueSeparator(new SerializedString(","));
            if (gap.afterAnItem()) {
                json.writeRaw(',');
            }
            output.writeItems(gap.items(), json, MAPPER.getSerializerProviderInstance());
            output.endPiece(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return output.stretches;
    }

    private static final class Output extends StringBuilderWriter {
        final List<Stretch> stretches = new ArrayList<>();

        void writeItems(Iterator<?> items, JsonGenerator json, SerializerProvider provider) throws IOException {
            boolean any = false;
            while (items.hasNext()) {
                if (!stretches.isEmpty() || getBuilder().length() >= SIZE) {
                    endPiece(json);
                    stretches.add(new Gap(items, any));
                    return;
                }
                provider.defaultSerializeValue(items.next(), json);
                any = true;
            }
        }

        void endPiece(JsonGenerator json) throws IOException {
            json.flush();
            stretches.add(new Written(toString()));
            getBuilder().setLength(0);
        }
    }

    private static final class ListWithGap extends JsonSerializer<List<?>> {
        @Override
        @SuppressWarnings("unchecked")
        public Class<List<?>> handledType() {
            return (Class<List<?>>) (Class<?>) List.class;
        }

        @Override
        public void serialize(List<?> list, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartArray();
            ((Output) json.getOutputTarget()).writeItems(list.iterator(), json, provider);
            json.writeEndArray();
        }
    }
}
