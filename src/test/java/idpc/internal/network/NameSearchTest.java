package idpc.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameSearchTest {
    private static final List<String> CITIES =
            List.of("Minneapolis", "West Chicago", "Chicago Heights", "Lisbon", "Chicago", "São Luís", "Zürich");

    @ParameterizedTest
    @CsvSource({
        "chicago, 9, Chicago|Chicago Heights|West Chicago",
        "chicago, 1, Chicago",
        "lis, 9, Lisbon|Minneapolis",
        "LUIS, 9, São Luís",
        "zur, 9, Zürich",
        "n3, 9, Lisbon",
        "'', 2, Minneapolis|West Chicago"
    })
    void ranksWholeNamesThenBeginningsThenTheRest(String typed, int most, String expected) {
        Names names = Names.of(
                IntStream.range(0, CITIES.size()).mapToObj(city -> "n" + city).toList(), CITIES);

        assertThat(Arrays.stream(NameSearch.find(names, typed, most)).mapToObj(CITIES::get))
                .containsExactly(expected.split("\\|"));
    }
}
