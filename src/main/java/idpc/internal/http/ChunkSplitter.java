package idpc.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import akka.util.ByteString;
import java.io.ByteArrayOutputStream;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites one connection's input, so that each piece of a chunked body is a chunk of its own as soon as it arrives.
 * Akka's parser holds a chunk in memory until it is whole, and therefore refuses a large one.
 *
 * <p>This class only follows where bodies begin and end. Akka still checks every request. After anything unusual, the
 * rest of the input passes unchanged.
 */
final class ChunkSplitter {
    /** The lines that frame a body are short, so only this much of a line is kept. */
    private static final int LONGEST_LINE = 1024;

    private static final Pattern CHUNK_SIZE = Pattern.compile("(?s)[ \\t]*0*(\\p{XDigit}{1,15})[ \\t]*(?:;.*|\\r?\\n)");
    private static final Pattern CONTENT_LENGTH = Pattern.compile("content-length:\\s*(\\d{1,18})\\s*");
    private static final byte[] LINE_END = {'\r', '\n'};

    /** What the next byte belongs to. */
    private enum State {
        HEAD,
        BODY,
        CHUNK_SIZE,
        CHUNK_DATA,
        CHUNK_END,
        TRAILER,
        UNKNOWN
    }

    private final StringBuilder line = new StringBuilder();
    private State state = State.HEAD;
    private boolean chunked;

    /** The bytes that are still to come of the body or the chunk. */
    private long remaining;

    /** Takes the next bytes of the connection, and returns those to parse in their place. */
    ByteString split(ByteString packet) {
        byte[] in = packet.toArrayUnsafe();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // The bytes from here on have yet to be copied. Most packets need no change, and are never copied.
        int unchangedFrom = 0;
        int at = 0;
        while (at < in.length && state != State.UNKNOWN) {
            if (state == State.CHUNK_SIZE || state == State.CHUNK_DATA) {
                out.write(in, unchangedFrom, at - unchangedFrom);
                at = state == State.CHUNK_SIZE ? readChunkSize(in, at, out) : writeChunk(in, at, out);
                unchangedFrom = at;
            } else {
                at = state == State.BODY ? skipBody(in, at) : followLine(in, at);
            }
        }
        if (unchangedFrom == 0) {
            return packet;
        }
        out.write(in, unchangedFrom, in.length - unchangedFrom);
        return ByteString.fromArrayUnsafe(out.toByteArray());
    }

    private int skipBody(byte[] in, int at) {
        int length = (int) Math.min(remaining, in.length - at);
        remaining -= length;
        state = remaining == 0 ? State.HEAD : State.BODY;
        return at + length;
    }

    private int followLine(byte[] in, int from) {
        int at = from;
        for (; at < in.length && in[at] != '\n'; at++) {
            if (line.length() < LONGEST_LINE) {
                line.append((char) (in[at] & 0xFF));
            }
        }
        if (at == in.length) {
            return at;
        }
        String text = line.toString();
        line.setLength(0);
        boolean blank = text.isEmpty() || text.equals("\r");
        state = switch (state) {
            case HEAD -> blank ? afterHead() : afterHeader(text.toLowerCase(Locale.ROOT));
            case CHUNK_END -> blank ? State.CHUNK_SIZE : State.UNKNOWN;
            default -> blank ? State.HEAD : State.TRAILER;
        };
        return at + 1;
    }

    private State afterHeader(String header) {
        if (header.startsWith("content-length:")) {
            Matcher length = CONTENT_LENGTH.matcher(header);
            if (!length.matches() || header.length() == LONGEST_LINE) {
                return State.UNKNOWN;
            }
            remaining = Long.parseLong(length.group(1));
        } else if (header.startsWith("transfer-encoding:")) {
            // Akka refuses every other encoding, and then closes the connection.
            chunked = true;
        }
        boolean folded = header.startsWith(" ") || header.startsWith("\t");
        return folded || (header.startsWith("upgrade:") && header.contains("websocket")) ? State.UNKNOWN : State.HEAD;
    }

    private State afterHead() {
        State next = chunked ? State.CHUNK_SIZE : remaining > 0 ? State.BODY : State.HEAD;
        chunked = false;
        return next;
    }

    /** Drops the line that announces a chunk, unless the chunk is the last or the line is malformed. */
    private int readChunkSize(byte[] in, int at, ByteArrayOutputStream out) {
        line.append((char) (in[at] & 0xFF));
        if (in[at] == '\n' || line.length() == LONGEST_LINE) {
            Matcher size = CHUNK_SIZE.matcher(line);
            if (in[at] == '\n' && size.matches()) {
                remaining = Long.parseLong(size.group(1), 16);
                state = remaining == 0 ? State.TRAILER : State.CHUNK_DATA;
            } else {
                state = State.UNKNOWN;
            }
            if (state != State.CHUNK_DATA) {
                out.writeBytes(line.toString().getBytes(ISO_8859_1));
            }
            line.setLength(0);
        }
        return at + 1;
    }

    /** The last piece of a chunk ends with the client's own line end, so that Akka checks it. */
    private int writeChunk(byte[] in, int at, ByteArrayOutputStream out) {
        int length = (int) Math.min(remaining, in.length - at);
        out.writeBytes(Integer.toHexString(length).getBytes(ISO_8859_1));
        out.writeBytes(LINE_END);
        out.write(in, at, length);
        remaining -= length;
        if (remaining > 0) {
            out.writeBytes(LINE_END);
        } else {
            state = State.CHUNK_END;
        }
        return at + length;
    }
}
