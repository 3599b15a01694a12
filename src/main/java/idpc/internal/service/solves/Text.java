package idpc.internal.service.solves;

/**
 * A reply's body or a socket's frame, of any length.
 *
 * @param quick whether its first pieces take next to no time and never block, so that an HTTP thread may read them
 */
public record Text(boolean quick, Pieces pieces) {
    /** The JSON of a value that is in memory, and has no route in it. */
    public static Text json(Object value) {
        return new Text(true, new JsonPieces(value));
    }

    /** The JSON of any value. Other threads than the caller's make all of it. */
    public static Text slowJson(Object value) {
        return new Text(false, new JsonPieces(value));
    }

    /** This JSON object, with some more fields before its own. */
    public Text withFieldsFirst(Text fields) {
        Pieces afterBrace =
                Pieces.lazily(() -> Pieces.concat(Pieces.of(pieces.take(1).substring(1)), pieces));
        return new Text(
                quick && fields.quick, Pieces.concat(Pieces.of("{"), fields.pieces, Pieces.of(","), afterBrace));
    }

    public Text between(String before, String after) {
        return new Text(quick, Pieces.concat(Pieces.of(before), pieces, Pieces.of(after)));
    }
}
