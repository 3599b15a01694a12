package idpc.internal.http;

import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpEntity;
import akka.http.javadsl.model.Multipart;
import akka.http.javadsl.unmarshalling.Unmarshaller;
import akka.http.scaladsl.model.ExceptionWithErrorInfo;
import akka.http.scaladsl.model.IllegalHeaderException;
import akka.http.scaladsl.model.ParsingException;
import akka.stream.javadsl.FileIO;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.service.networks.NetworkFile;
import idpc.internal.service.networks.TablePair;
import idpc.internal.store.StorageFailure;
import idpc.internal.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Streams the body of one upload to disk. The body is a file, or a form with a file, perhaps a node table, and options. A form's
 * parts are taken one after another, so the fields need no lock.
 */
final class Upload {
    private static final List<String> OPTIONS = List.of(
            "name",
            "weight",
            "domain",
            "directed",
            "decimal",
            "sourceColumn",
            "targetColumn",
            "idColumn",
            "skipUnweighted",
            "byLabel");
    private static final Pattern FORM = Pattern.compile("(?i)multipart/form-data;.*boundary=.*");
    private static final Pattern NODE_TABLE_FIELD = Pattern.compile("(?i)nodes|node[-_]?table");
    private static final int LONGEST_FIELD_BYTES = 4 * Call.LONGEST_TEXT;
    private static final int MOST_PARTS = 32;

    private final Call call;
    private final long maxBytes;
    private final Store store;
    private final Map<String, String> options = new HashMap<>();
    private int parts;
    private long written;
    private TablePair.@Nullable Part links;
    private TablePair.@Nullable Part nodeTable;
    private @Nullable String fileName;

    /** Refuses a bad query before any of the body is read. */
    Upload(Call call, long maxBytes, Store store) {
        this.call = call;
        this.maxBytes = maxBytes;
        this.store = store;
        call.allowQuery(OPTIONS.toArray(String[]::new));
        OPTIONS.forEach(name -> putOption(name, call.query(name)));
        readOptions(call);
    }

    /** Writes the file, and tells how to read it. */
    CompletionStage<NetworkFile> receive(Path file) {
        HttpEntity body = call.request().entity().withSizeLimit(maxBytes);
        CompletionStage<?> received =
                FORM.matcher(body.getContentType().toString()).matches()
                        ? receiveForm(body, file)
                        : append(body.getDataBytes(), file);
        return received.thenApply(done -> {
            // The form's fields join the query, so that both pass the same checks.
            Call all = call.withQuery(options);
            String name = requireNonNullElse(all.query("name"), requireNonNullElse(fileName, "network"));
            return new NetworkFile(name, readOptions(all), nodeTable != null);
        });
    }

    private static ReadOptions readOptions(Call from) {
        return ReadOptions.NONE.with(draft -> {
            draft.weight = from.query("weight");
            draft.domain = from.query("domain");
            draft.directed = isSet(from, "directed");
            draft.decimal = from.choice("decimal", List.of(ReadOptions.DecimalMark.values()));
            draft.sourceColumn = from.query("sourceColumn");
            draft.targetColumn = from.query("targetColumn");
            draft.idColumn = from.query("idColumn");
            draft.skipUnweighted = isSet(from, "skipUnweighted");
            draft.byLabel = isSet(from, "byLabel");
        });
    }

    private static boolean isSet(Call from, String name) {
        return Boolean.TRUE.equals(from.choice(name, List.of(true, false)));
    }

    private void putOption(String name, @Nullable String value) {
        if (value != null && !value.isEmpty() && options.put(name, value) != null) {
            throw new InputException(name + " is given twice");
        }
    }

    private CompletionStage<?> receiveForm(HttpEntity body, Path file) {
        // Akka has another parser for a body that arrived whole, and that one fails obscurely on a form that is cut
        // short.
        return Unmarshaller.entityToMultipartFormData()
                .unmarshal(HttpEntities.createChunked(body.getContentType(), body.getDataBytes()), call.materializer())
                .thenCompose(form -> form.getParts()
                        .mapAsync(1, part -> receivePart(part, file).thenApply(done -> true))
                        .runWith(Sink.ignore(), call.materializer()))
                .exceptionally(failure -> {
                    Throwable cause = ExceptionUtils.getRootCause(failure);
                    throw cause instanceof ParsingException || cause instanceof IllegalHeaderException
                            ? new InputException("the form is malformed: "
                                    + ((ExceptionWithErrorInfo) cause).info().summary())
                            : new CompletionException(failure);
                })
                .thenCompose(done -> endForm(file));
    }

    private CompletionStage<?> receivePart(Multipart.FormData.BodyPart part, Path file) {
        String field = part.getName();
        String sentName = part.getFilename().orElse(null);
        Source<ByteString, ?> bytes = part.getEntity().getDataBytes();
        if (++parts > MOST_PARTS) {
            throw new InputException("the form has more fields than the limit of " + MOST_PARTS);
        }
        if (sentName == null && OPTIONS.contains(field)) {
            return text(field, bytes).thenAccept(value -> putOption(field, value));
        }
        boolean isNodeTable = NODE_TABLE_FIELD.matcher(field).matches();
        if (sentName == null && !isNodeTable && !field.equals("file")) {
            throw new InputException("unknown field " + InputException.quote(field)
                    + "; the fields are file, nodeTable, " + String.join(", ", OPTIONS));
        }
        if ((isNodeTable ? nodeTable : links) != null) {
            throw new InputException(
                    "the form takes one network, in the field file, and at most one node table, in the field nodeTable");
        }
        return append(bytes, file).thenAccept(stretch -> {
            // A browser sends an empty part, with an empty file name, where no file was chosen.
            if (stretch.length() == 0 && StringUtils.isEmpty(sentName)) {
                return;
            }
            if (isNodeTable) {
                nodeTable = stretch;
            } else {
                links = stretch;
                fileName = networkName(sentName);
            }
        });
    }

    /** Null for a file without a name, or from standard input. */
    private static @Nullable String networkName(@Nullable String sentName) {
        String last = requireNonNullElse(sentName, "").replaceFirst("(?s).*[/\\\\]", "");
        return last.isEmpty() || last.equals("-")
                ? null
                : StringUtils.left(NetworkFiles.nameOf(last), Call.LONGEST_TEXT);
    }

    private CompletionStage<?> endForm(Path file) {
        if (links == null && nodeTable == null) {
            throw new InputException("the form has no file; with curl, send it as -F file=@links.csv");
        }
        if (links == null || nodeTable == null) {
            // A lone file is the network, whatever its field is called.
            nodeTable = null;
            return CompletableFuture.completedFuture(file);
        }
        return append(Source.single(ByteString.fromArray(new TablePair(links, nodeTable).trailer())), file);
    }

    private CompletionStage<String> text(String field, Source<ByteString, ?> bytes) {
        return bytes.runFold(
                        ByteString.emptyByteString(),
                        (start, more) -> {
                            if (start.size() + more.size() > LONGEST_FIELD_BYTES) {
                                throw new InputException(
                                        field + " is longer than the limit of " + Call.LONGEST_TEXT + " characters");
                            }
                            return start.concat(more);
                        },
                        call.materializer())
                .thenApply(ByteString::utf8String);
    }

    /** Akka's file sink does not report a partial write, so this compares the bytes received with the bytes written. */
    private CompletionStage<TablePair.Part> append(Source<ByteString, ?> bytes, Path file) {
        AtomicLong sent = new AtomicLong();
        return bytes.map(chunk -> {
                    store.checkFreeSpace();
                    sent.addAndGet(chunk.size());
                    return chunk;
                })
                .runWith(
                        FileIO.toPath(file, Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE), written),
                        call.materializer())
                .handle((result, failure) -> {
                    Throwable cause = failure == null ? null : ExceptionUtils.getRootCause(failure);
                    if (cause instanceof IOException || (failure == null && result.count() != sent.get())) {
                        throw new StorageFailure("the upload could not be written; is the disk full?", cause);
                    }
                    if (failure != null) {
                        throw new CompletionException(failure);
                    }
                    TablePair.Part stretch = new TablePair.Part(written, result.count());
                    written += result.count();
                    return stretch;
                });
    }
}
