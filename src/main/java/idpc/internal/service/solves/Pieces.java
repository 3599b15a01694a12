package idpc.internal.service.solves;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A text that is made as it is read, so that a long one is never in memory. One thread at a time reads it, once. */
public interface Pieces {
    /** About how many characters a piece should have at most. */
    int SIZE = 32 << 10;

    /** The next piece, or null after the last. No piece ends in the middle of a surrogate pair. */
    @Nullable
    String next();

    /** The next pieces, joined. The text is shorter than {@code least} only if nothing follows it. */
    default String take(int least) {
        StringBuilder text = new StringBuilder();
        for (String piece = next(); piece != null; piece = next()) {
            text.append(piece);
            if (text.length() >= least) {
                break;
            }
        }
        return text.toString();
    }

    /** This JSON object, which has some fields, with one more at its end. */
    default Pieces withField(String name, Pieces value) {
        Pieces object = this;
        Pieces beforeBrace = new Pieces() {
            private @Nullable String ahead;

            @Override
            public @Nullable String next() {
                String piece = ahead == null ? object.take(1) : ahead;
                if (piece.isEmpty()) {
                    return null;
                }
                ahead = object.take(1);
                return ahead.isEmpty() ? piece.substring(0, piece.length() - 1) : piece;
            }
        };
        return concat(beforeBrace, of(",\"" + name + "\":"), value, of("}"));
    }

    static Pieces of(String text) {
        return new Pieces() {
            private int position;

            @Override
            public @Nullable String next() {
                if (position == text.length()) {
                    return null;
                }
                int from = position;
                position = Math.min(text.length(), from + SIZE);
                if (position < text.length() && Character.isLowSurrogate(text.charAt(position))) {
                    position++;
                }
                return text.substring(from, position);
            }
        };
    }

    static Pieces concat(Pieces... texts) {
        return each(0, texts.length, index -> texts[index]);
    }

    /** A text that is not asked for until it is read. */
    static Pieces lazily(Supplier<Pieces> text) {
        return each(0, 1, index -> text.get());
    }

    /** The texts for a range of numbers, end to end. Each is asked for when the one before it has been read. */
    static Pieces each(int from, int to, IntFunction<Pieces> text) {
        return new Pieces() {
            private int index = from;
            private Pieces current = () -> null;

            @Override
            public @Nullable String next() {
                String piece = current.next();
                while (piece == null && index < to) {
                    current = text.apply(index++);
                    piece = current.next();
                }
                return piece;
            }
        };
    }
}
