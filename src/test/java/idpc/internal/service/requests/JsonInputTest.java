package idpc.internal.service.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.result.Json;
import idpc.internal.task.TaskSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonInputTest {
    private static <T> T read(String json, Class<T> type) {
        return JsonInput.read(json.getBytes(UTF_8), type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"tasks": [{}, {"bandwidth": "lots"}]}     | tasks[1].bandwidth: 'lots' is not a bandwidth
            {"tasks": [{"bandwidth": "1,000G"}]}       | tasks[0].bandwidth: '1,000' could be a fraction
            {"tasks": [{"bandwidth": [1]}]}            | tasks[0].bandwidth: '[1]' is not a bandwidth
            {"tasks": [{"max": {"delay": "soon"}}]}    | tasks[0].max.delay: 'soon' is not a number
            {"tasks": [{"max": {"bandwidth": "10G"}}]} | tasks[0].max.bandwidth: '10G' is not a number
            """)
    void aValueThatCannotBeReadNamesItsPlace(String body, String message) {
        assertThatThrownBy(() -> read(body, SolveSpec.class))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource({"10G, 10 Gbit/s", "100M, 100 Mbit/s", "2.5 T, 2.5 Tbit/s", "64k, 64 kbit/s", "1Gbps, 1 Gbit/s", "7, 7"})
    void aPrefixAloneIsARateInABandwidth(String text, String rate) {
        TaskSpec task = read("{\"bandwidth\": \"" + text + "\"}", TaskSpec.class);

        assertThat(task.bandwidth()).isEqualTo(Amount.ofBandwidth(text)).hasToString(rate);
        assertThat(read(Json.write(task), TaskSpec.class)).isEqualTo(task);
    }

    @Test
    void elsewhereMIsAMetre() {
        assertThat(read("{\"max\": {\"length\": \"100M\", \"km\": 3}}", TaskSpec.class)
                        .max())
                .hasToString("{length=100 m, km=3}");
    }
}
