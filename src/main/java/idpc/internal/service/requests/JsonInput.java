package idpc.internal.service.requests;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Reads a client's JSON, and turns the library's complaints into errors that name the field. */
public final class JsonInput {
    private JsonInput() {}

    public static <T> T read(byte[] json, Class<T> type) {
        return explained(() -> Json.MAPPER.readValue(json, type));
    }

    public static <T> T read(JsonNode json, Class<T> type) {
        return explained(() -> Json.MAPPER.treeToValue(json, type));
    }

    public static Set<String> fieldsOf(Class<? extends Record> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .collect(Collectors.toSet());
    }

    public static InputException unknownField(String field, Stream<String> known) {
        return new InputException("unknown field " + InputException.quote(field) + "; the fields are "
                + known.sorted().collect(Collectors.joining(", ")));
    }

    private static <T> T explained(IOSupplier<T> reading) {
        try {
            T value = reading.get();
            if (value == null) {
                throw new InputException("the body must be a JSON object");
            }
            return value;
        } catch (UnrecognizedPropertyException e) {
            throw unknownField(field(e), e.getKnownPropertyIds().stream().map(String::valueOf));
        } catch (JsonMappingException e) {
            if (e.getCause() instanceof InputException refused) {
                throw e.getPath().isEmpty() ? refused : refused.in(field(e));
            }
            String place = e.getPath().isEmpty() ? "the body" : field(e);
            throw new InputException(
                    e instanceof MismatchedInputException mismatch
                            ? place + " must be " + describe(mismatch.getTargetType())
                            : place + " is not valid: " + e.getOriginalMessage());
        } catch (JsonProcessingException e) {
            throw new InputException("the body is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new InputException("the body is not valid JSON: " + e.getMessage());
        }
    }

    private static String field(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    private static String describe(@Nullable Class<?> type) {
        if (type == null) {
            return "of another type";
        }
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        if (type == Long.class || type == Integer.class || type == int.class) {
            return "a whole number";
        }
        if (type == double.class || type == Double.class) {
            return "a number";
        }
        if (type == Boolean.class || type == boolean.class) {
            return "true or false";
        }
        if (type == String.class) {
            return "a string";
        }
        return Collection.class.isAssignableFrom(type) ? "a list" : "one JSON object";
    }
}
