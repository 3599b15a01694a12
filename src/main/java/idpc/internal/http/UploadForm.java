package idpc.internal.http;

import static java.util.Objects.requireNonNullElse;

import akka.util.ByteString;
import idpc.internal.format.NetworkFiles;
import idpc.internal.message.InputException;
import idpc.internal.service.networks.TablePair;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Turns a form into the bytes to store: its network and its node table, one after the other. Options are passed on. */
final class UploadForm implements FormParser.Receiver {
    private static final Pattern NODE_TABLE_FIELD = Pattern.compile("(?i)nodes|node[-_]?table");
    private static final int LONGEST_OPTION_BYTES = 4 * Call.LONGEST_TEXT;
    private static final int MOST_PARTS = 32;

    private enum Kind {
        OPTION,
        NETWORK,
        NODE_TABLE
    }

    /** @param start where the part's content begins in the stored file, unless it is an option */
    private record Part(Kind kind, String field, @Nullable String fileName, long start) {}

    private final FormParser parser;
    private final List<String> optionNames;
    private final BiConsumer<String, String> options;
    private int parts;
    private Part current = new Part(Kind.OPTION, "", null, 0);
    private ByteString optionValue = ByteString.emptyByteString();
    private ByteString toStore = ByteString.emptyByteString();
    private long storedBytes;
    private TablePair.@Nullable Part links;
    private TablePair.@Nullable Part nodeTable;
    private @Nullable String fileName;

    /** @param options is given the name and the value of each option in the form */
    UploadForm(String boundary, List<String> optionNames, BiConsumer<String, String> options) {
        this.optionNames = optionNames;
        this.options = options;
        parser = new FormParser(boundary, this);
    }

    /** Takes the next bytes of the body, and returns the next bytes to store. */
    ByteString accept(ByteString body) {
        toStore = ByteString.emptyByteString();
        parser.accept(body);
        return toStore;
    }

    /** Checks that the form is complete, and returns the last bytes to store. */
    ByteString finish() {
        parser.finish();
        if (links == null && nodeTable == null) {
            throw new InputException("the form has no file; with curl, send it as -F file=@links.csv");
        }
        return links == null || nodeTable == null
                ? ByteString.emptyByteString()
                : ByteString.fromArray(new TablePair(links, nodeTable).trailer());
    }

    /** A lone file is the network, whatever its field is called. */
    boolean hasNodeTable() {
        return links != null && nodeTable != null;
    }

    /** The network's name by its file. Null for a file without a name, or from standard input. */
    @Nullable
    String networkName() {
        String last = requireNonNullElse(fileName, "").replaceFirst("(?s)^.*[/\\\\]", "");
        return last.isEmpty() || last.equals("-")
                ? null
                : StringUtils.left(NetworkFiles.nameOf(last), Call.LONGEST_TEXT);
    }

    @Override
    public void beginPart(String field, @Nullable String sentName) {
        if (++parts > MOST_PARTS) {
            throw new InputException("the form has more fields than the limit of " + MOST_PARTS);
        }
        current = new Part(kindOf(field, sentName != null), field, sentName, storedBytes);
        optionValue = ByteString.emptyByteString();
    }

    private Kind kindOf(String field, boolean hasFileName) {
        if (!hasFileName && optionNames.contains(field)) {
            return Kind.OPTION;
        }
        boolean isNodeTable = NODE_TABLE_FIELD.matcher(field).matches();
        if (!hasFileName && !isNodeTable && !field.equals("file")) {
            throw new InputException("unknown field " + InputException.quote(field)
                    + "; the fields are file, nodeTable, " + String.join(", ", optionNames));
        }
        if ((isNodeTable ? nodeTable : links) != null) {
            throw new InputException(
                    "the form takes one network, in the field file, and at most one node table, in the field nodeTable");
        }
        return isNodeTable ? Kind.NODE_TABLE : Kind.NETWORK;
    }

    @Override
    public void content(ByteString bytes) {
        if (current.kind() != Kind.OPTION) {
            toStore = toStore.concat(bytes);
            storedBytes += bytes.size();
        } else if (optionValue.size() + bytes.size() <= LONGEST_OPTION_BYTES) {
            optionValue = optionValue.concat(bytes);
        } else {
            throw new InputException(
                    current.field() + " is longer than the limit of " + Call.LONGEST_TEXT + " characters");
        }
    }

    @Override
    public void endPart() {
        if (current.kind() == Kind.OPTION) {
            options.accept(current.field(), FormParser.decode(optionValue.toArray()));
            return;
        }
        TablePair.Part stored = new TablePair.Part(current.start(), storedBytes - current.start());
        // A browser sends an empty part, with an empty file name, where no file was chosen.
        if (stored.length() == 0 && StringUtils.isEmpty(current.fileName())) {
            return;
        }
        if (current.kind() == Kind.NODE_TABLE) {
            nodeTable = stored;
        } else {
            links = stored;
            fileName = current.fileName();
        }
    }
}
