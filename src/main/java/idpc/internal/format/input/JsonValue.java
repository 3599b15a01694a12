package idpc.internal.format.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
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
            for (int at = 0; at < names.size(); at++) {
                action.accept(names.get(at), values.get(at));
            }
        }
    }

    /** The value as text. An object has none. */
    String text();

    /** The first text at the first of these {@link #all paths} that has one, or else "". */
    default String textAt(String... paths) {
        for (String path : paths) {
            for (JsonValue value : collect(this, path, 0, new ArrayList<>())) {
                String text = value.text().strip();
                if (!text.isEmpty()) {
                    return text;
                }
            }
        }
        return "";
    }

    /** A list's entries. Any other value has none. */
    default List<JsonValue> entries() {
        return List.of();
    }

    /** Passes on an object's members. Any other value has none. */
    default void forEachMember(BiConsumer<String, JsonValue> action) {}

    /** The member with exactly this name, or an empty value. */
    default JsonValue member(String name) {
        return this instanceof Members object && object.names().contains(name)
                ? object.values().get(object.names().indexOf(name))
                : Scalar.NONE;
    }

    /** The values at a path of {@link #localName}s such as "te/srlgs/value". A list is its entries, and * any name. */
    default Stream<JsonValue> all(String path) {
        return collect(this, path, 0, new ArrayList<>()).stream();
    }

    /** Adds the values at the part of the path that begins at an index. */
    private static List<JsonValue> collect(JsonValue value, String path, int from, List<JsonValue> found) {
        if (value instanceof Array) {
            value.entries().forEach(entry -> collect(entry, path, from, found));
        } else if (from > path.length()) {
            found.add(value);
        } else if (value instanceof Members object) {
            int slash = path.indexOf('/', from);
            String step = path.substring(from, slash < 0 ? path.length() : slash);
            object.forEachMember((name, member) -> {
                if (step.equals("*") || (name.endsWith(step) && localName(name).equals(step))) {
                    collect(member, path, from + step.length() + 1, found);
                }
            });
        }
        return found;
    }

    /** A member's name without the YANG module that RFC 7951 puts before it. */
    static String localName(String name) {
        return name.substring(name.indexOf(':') + 1);
    }
}
