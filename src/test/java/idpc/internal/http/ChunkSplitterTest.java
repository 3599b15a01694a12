package idpc.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChunkSplitterTest {
    private static final String CHUNKED = "POST / HTTP/1.1\r\nTransfer-Encoding: Chunked\r\n\r\n";

    @Test
    void aChunkIsPassedOnAsItArrivesHoweverLargeItIs() {
        ChunkSplitter splitter = new ChunkSplitter();

        assertThat(split(splitter, CHUNKED + "FFFFFFFFFF;note\r\nabc")).isEqualTo(CHUNKED + "3\r\nabc\r\n");
        assertThat(split(splitter, "x".repeat(17))).isEqualTo("11\r\n" + "x".repeat(17) + "\r\n");
    }

    @Test
    void requestsAreFollowedWhereverPacketsEnd() {
        String lookalike = CHUNKED + "02\r\nab\r\n";
        String fixed = "POST / HTTP/1.1\nContent-Length: " + lookalike.length() + "\n\n" + lookalike;
        String before = "GET / HTTP/1.1\r\nUpgrade: h2c\r\n\r\n" + fixed + CHUNKED;
        String after = "0\r\nContent-Length: 9\r\n\r\n";
        String requests = before + "002 \r\nxy\r\n" + after;

        for (int cut = 0; cut <= requests.length(); cut++) {
            ChunkSplitter splitter = new ChunkSplitter();
            String chunks = cut == requests.indexOf("xy") + 1 ? "1\r\nx\r\n1\r\ny\r\n" : "2\r\nxy\r\n";
            for (int round = 0; round < 2; round++) {
                assertThat(split(splitter, requests.substring(0, cut)) + split(splitter, requests.substring(cut)))
                        .isEqualTo(before + chunks + after);
            }
        }
    }

    @Test
    void whatIsNoPlainRequestPassesUnchanged() {
        for (String start : List.of(
                "GET / HTTP/1.1\r\nUpgrade: WebSocket\r\n\r\n",
                "POST / HTTP/1.1\r\nContent-Length:\r\n 99\r\n\r\n",
                CHUNKED + "-5\r\n",
                CHUNKED + "F".repeat(2000) + "\r\n",
                CHUNKED + "1\r\ntoo long\r\n")) {
            String input = start + CHUNKED + "05\r\nab";
            assertThat(split(new ChunkSplitter(), input)).isEqualTo(input);
        }
    }

    private static String split(ChunkSplitter splitter, String packet) {
        return splitter.split(ByteString.fromString(packet, ISO_8859_1)).decodeString(ISO_8859_1);
    }
}
