package idpc.internal.http;

import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpEntity;
import akka.stream.javadsl.FileIO;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.service.networks.NetworkFile;
import idpc.internal.store.StorageFailure;
import idpc.internal.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Streams the body of one upload to disk. The body is a file, or a form with a file, a node table and options. */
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
            "label",
            "skipUnweighted",
            "byLabel");

    private final Call call;
    private final long maxBytes;
    private final Store store;
    private final Map<String, String> options = new HashMap<>();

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
        String boundary = FormParser.boundaryOf(body.getContentType().toString());
        if (boundary == null) {
            return write(body.getDataBytes(), file).thenApply(done -> describe(null, false));
        }
        UploadForm form = new UploadForm(boundary, OPTIONS, this::putOption);
        return write(body.getDataBytes().map(form::accept).concatLazy(Source.lazySingle(form::finish)), file)
                .thenApply(done -> describe(form.networkName(), form.hasNodeTable()));
    }

    private NetworkFile describe(@Nullable String nameOfFile, boolean hasNodeTable) {
        // The form's fields join the query, so that both pass the same checks.
        Call all = call.withQuery(options);
        String name = requireNonNullElse(all.query("name"), requireNonNullElse(nameOfFile, "network"));
        return new NetworkFile(name, readOptions(all), hasNodeTable);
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
            draft.label = from.query("label");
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

    /**
     * Writes the bytes to the file. Even on a failure, this completes only after the file has been created, so the
     * caller's deletion is final. Akka's file sink does not report a partial write, so the bytes are counted.
     */
    private CompletionStage<?> write(Source<ByteString, ?> bytes, Path file) {
        AtomicLong sent = new AtomicLong();
        return bytes.map(chunk -> {
                    store.checkFreeSpace();
                    sent.addAndGet(chunk.size());
                    return chunk;
                })
                .runWith(FileIO.toPath(file), call.materializer())
                .handle((result, failure) -> {
                    Throwable cause = failure == null ? null : ExceptionUtils.getRootCause(failure);
                    if (cause instanceof IOException || (failure == null && result.count() != sent.get())) {
                        throw new StorageFailure("the upload could not be written; is the disk full?", cause);
                    }
                    if (failure != null) {
                        throw new CompletionException(failure);
                    }
                    return result;
                });
    }
}
