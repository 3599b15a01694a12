package idpc.internal.service.solves;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.result.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonPiecesTest {
    record Tree(String name, List<Object> left, double cost, List<Object> right) {}

    private static Object value(Random random, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return Arrays.asList("\"😀".repeat(random.nextInt(40)), 1.0, null, List.of())
                    .get(random.nextInt(4));
        }
        return random.nextBoolean()
                ? list(random, depth)
                : new Tree("t", list(random, depth), 0.5, list(random, depth));
    }

    private static List<Object> list(Random random, int depth) {
        return IntStream.range(0, random.nextInt(30))
                .mapToObj(i -> value(random, depth - 1))
                .toList();
    }

    @Test
    void thePiecesAreShortAndMakeUpWhatJacksonWritesAtOnce() {
        int cut = 0;
        for (int seed = 0; seed < 40; seed++) {
            Object value = list(new Random(seed), 3);
            List<String> pieces = Stream.generate(new JsonPieces(value)::next)
                    .takeWhile(Objects::nonNull)
                    .toList();
            assertThat(String.join("", pieces)).as("seed %d", seed).isEqualTo(Json.write(value));
            assertThat(pieces).allMatch(piece -> piece.length() < Pieces.SIZE + 10_000);
            cut += pieces.size() > 1 ? 1 : 0;
        }
        assertThat(cut).isGreaterThan(20);
    }

    @Test
    void aFieldIsAddedToAnObjectWhereverThatIsCut() {
        String object = "{\"a\":{\"b\":\"}\"}}";
        for (int cut = 0; cut <= object.length(); cut++) {
            Pieces pieces = Pieces.concat(Pieces.of(object.substring(0, cut)), Pieces.of(object.substring(cut)));
            assertThat(pieces.withField("c", Pieces.of("1")).take(Integer.MAX_VALUE))
                    .isEqualTo("{\"a\":{\"b\":\"}\"},\"c\":1}");
        }
    }

    @Test
    void aStringIsNotCutInsideACharacter() {
        String text = "a" + "😀".repeat(Pieces.SIZE);
        Pieces pieces = Pieces.of(text);
        String first = pieces.next();
        assertThat(first).endsWith("😀");
        assertThat(first + pieces.take(Integer.MAX_VALUE)).isEqualTo(text);
    }
}
