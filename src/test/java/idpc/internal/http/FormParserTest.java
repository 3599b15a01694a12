package idpc.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import idpc.internal.message.InputException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormParserTest {
    private static final String FIELD = "Content-Disposition: form-data; name=";

    /** A form with a preamble, empty parts, a folded header, and content that resembles the boundary. */
    private static final String FORM = String.join(
            "\n",
            "preamble",
            "--cut \t",
            FIELD + "a",
            "--cut",
            FIELD + "b",
            "",
            "--cut",
            "content-type: text/csv",
            "CONTENT-DISPOSITION: form-data;",
            " filename=\"x;y\"; NAME=\"c\"",
            "",
            "--cutlery",
            "",
            "--cut-",
            "",
            "--cut--",
            "--cut");

    @Test
    void thePartsAreTheSameWithEitherLineEndAndInPacketsOfAnySize() {
        for (String lineEnd : List.of("\r\n", "\n")) {
            for (int packet = 1; packet < 2 * FORM.length(); packet++) {
                assertThat(parts(FORM.replace("\n", lineEnd), packet))
                        .isEqualTo("[a null:][b null:][c x;y:--cutlery\n\n--cut-\n]".replace("\n", lineEnd));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "filename=\"Zürich.csv\" | Zürich.csv",
                "filename=\"ZÃ¼rich.csv\" | Zürich.csv",
                "filename=plain; filename*=UTF-8''Z%C3%BCrich%24+.csv | Zürich$+.csv",
                "filename*=iso-8859-1'de'Z%FCrich.csv | Zürich.csv",
                "filename=\"a \\\"b\\\".csv\" | a \"b\".csv",
                "filename=\"C:\\maps\\a.csv\" | C:\\maps\\a.csv"
            })
    void fileNamesAreReadAsClientsSendThem(String parameters, String name) {
        assertThat(parts("--cut\r\n" + FIELD + "f; " + parameters + "\r\n\r\nx\r\n--cut--", 1000))
                .isEqualTo("[f " + name + ":x]");
    }

    @Test
    void headersAreHeldOnlyUpToALimit() {
        String start = "--cut\r\n" + FIELD + "\"";

        assertThat(parts(start + "a".repeat(16_000) + "\"\r\n\r\n\r\n--cut--", 999))
                .endsWith("a null:]");
        assertThat(parts(start + "a".repeat(17_000), 999)).contains("no blank line");
    }

    @Test
    void aMutatedFormHasOneOutcomeWhateverItsPackets() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            String form = mutated(FORM.replace("\n", "\r\n"), random);
            String whole = parts(form, Integer.MAX_VALUE);
            assertThat(parts(form, 1 + random.nextInt(9))).as(form).isEqualTo(whole);
            refused += whole.startsWith("the form is malformed") ? 1 : 0;
        }
        assertThat(refused).isBetween(300, 2700);
    }

    /** Replaces up to three short stretches of a form, whose characters stand for bytes. */
    static String mutated(String form, Random random) {
        List<String> pieces = List.of("", "\r\n", "\n", "\r", "--", "\r\n--cut", "\"", "\\", ";", ":", "=", "*", " ");
        StringBuilder changed = new StringBuilder(form);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(changed.length());
            changed.replace(
                    at,
                    at + random.nextInt(5),
                    random.nextBoolean()
                            ? pieces.get(random.nextInt(pieces.size()))
                            : Character.toString(random.nextInt(256)));
        }
        return random.nextInt(10) == 0 ? changed.substring(0, random.nextInt(changed.length())) : changed.toString();
    }

    /** The parts of a form as text, or the error. */
    private static String parts(String form, int packetBytes) {
        StringBuilder seen = new StringBuilder();
        FormParser parser = new FormParser("cut", new FormParser.Receiver() {
            @Override
            public void beginPart(String field, String fileName) {
                seen.append("[" + field + " " + fileName + ":");
            }

            @Override
            public void content(ByteString bytes) {
                seen.append(bytes.decodeString(ISO_8859_1));
            }

            @Override
            public void endPart() {
                seen.append("]");
            }
        });
        try {
            for (ByteString rest = ByteString.fromString(form, ISO_8859_1);
                    !rest.isEmpty();
                    rest = rest.drop(packetBytes)) {
                parser.accept(rest.take(packetBytes));
            }
            parser.finish();
            return seen.toString();
        } catch (InputException e) {
            return e.getMessage();
        }
    }
}
