package idpc.internal.format.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One node, link or feature of a JSON file, or a part of one. Numbers keep their spelling, since they may be ids. */
public sealed interface JsonValue {
    /** A string, a number or a truth value. Null and NaN are empty. */
    record Scalar(String text) implements JsonValue {
        static final Scalar NONE = new Scalar("");
    }

    record Array(List<JsonValue> entries) implements JsonValue {
        /** A list is how a tuple is saved, and reads as "(1, 2)". */
        @Override
        public String text() {
            return entries.stream().map(JsonValue::text).collect(Collectors.joining(", ", "(", ")"));
        }
    }

    record Members(List<String> names, List<JsonValue> values) implements JsonValue {
        @Override
        public String text() {
            return "";
        }

        @Override
        public void forEachMember(BiConsumer<String, JsonValue> action) {
            IntStream.range(0, names.size()).forEach(at -> action.accept(names.get(at), values.get(at)));
        }

        private Stream<JsonValue> named(String name) {
            return IntStream.range(0, names.size())
                    .filter(at -> name.equals("*") || localName(names.get(at)).equals(name))
                    .mapToObj(values::get);
        }
    }

    /** The value as text. An object has none. */
    String text();

    /** The first text at the first of these {@link #all paths} that has one, or else "". */
    default String textAt(String... paths) {
        return Arrays.stream(paths)
                .flatMap(this::all)
                .map(value -> value.text().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** A list's entries. Any other value has none. */
    default List<JsonValue> entries() {
        return List.of();
    }

    /** Passes on an object's members. Any other value has none. */
    default void forEachMember(BiConsumer<String, JsonValue> action) {}

    /** The member with this {@link #localName}, or an empty value. */
    default JsonValue member(String name) {
        return this instanceof Members object ? object.named(name).findFirst().orElse(Scalar.NONE) : Scalar.NONE;
    }

    /** The values at a path of {@link #localName}s such as "te/srlgs/value". A list is its entries, and * any name. */
    default Stream<JsonValue> all(String path) {
        Stream<JsonValue> found = Stream.of(this);
        for (String step : path.split("/", -1)) {
            found = found.flatMap(value -> value instanceof Members object ? object.named(step) : Stream.empty())
                    .flatMap(value -> value instanceof Array ? value.entries().stream() : Stream.of(value));
        }
        return found;
    }

    /** A member's name without the YANG module that RFC 7951 puts before it. */
    static String localName(String name) {
        return name.substring(name.indexOf(':') + 1);
    }
}
