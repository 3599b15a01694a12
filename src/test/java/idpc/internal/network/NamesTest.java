package idpc.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @Test
    void findsWhatAScanFinds() {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<String> word = () ->
                random.ints(3, 0, 5).mapToObj(i -> "aAbBé".substring(i, i + 1)).collect(Collectors.joining());
        for (int round = 0; round < 50; round++) {
            List<String> ids = Stream.generate(word).limit(1 + round).distinct().toList();
            List<String> labels = ids.stream()
                    .map(id -> random.nextBoolean() ? "" : word.get())
                    .toList();
            Names names = Names.of(ids, labels);
            for (String name : Stream.generate(word).limit(50).toList()) {
                int[] scanned = IntStream.range(0, ids.size())
                        .filter(i -> name.equalsIgnoreCase(ids.get(i)) || name.equalsIgnoreCase(labels.get(i)))
                        .toArray();
                if (ids.contains(name) || scanned.length == 1) {
                    assertThat(names.find(name, "node")).isEqualTo(ids.contains(name) ? ids.indexOf(name) : scanned[0]);
                } else {
                    assertThatThrownBy(() -> names.find(name, "node"))
                            .hasMessageContaining(scanned.length == 0 ? "there is no" : "ambiguous");
                }
            }
        }
    }

    @Test
    void anErrorLooksAtABoundedNumberOfNames() {
        Names names = Names.of(
                IntStream.range(0, 50_000).mapToObj(i -> "node" + i).toList(), Collections.nCopies(50_000, "Same"));
        assertThat(names.find("NODE49999", "node")).isEqualTo(49_999);
        assertThatThrownBy(() -> names.find("nodes", "node")).hasMessageEndingWith("and at least 19992 more");
        assertThatThrownBy(() -> names.find("same", "node")).hasMessageEndingWith("and at least 9992 more");
    }

    @ParameterizedTest
    @CsvSource({
        "Łódź, lodz",
        "Tromsø, TROMSO",
        "Gießen, giessen",
        "Đà Nẵng, da nang",
        "İstanbul, istanbul",
        "Diyarbakır, diyarbakir",
        "Ærø, aero",
        "Zurich, Zürich",
        "Kraków, Krakòw",
        "Αθήνα, αθηνα"
    })
    void aNameMatchesWithoutAccents(String written, String typed) {
        assertThat(Names.of(List.of("x", written), List.of()).find(typed, "domain"))
                .isEqualTo(1);
        assertThat(Names.of(List.of("x", "y"), List.of("", written)).find(typed, "node"))
                .isEqualTo(1);
        assertThat(NameSearch.find(Names.of(List.of("x", "y"), List.of("", written)), typed, 5))
                .containsExactly(1);
    }

    @Test
    void accentsDecideWhereTheyAreTyped() {
        Names names = Names.of(List.of("0", "1", "2", "3", "4"), List.of("Münster", "Munster", "Léon", "León", "がき"));
        assertThat(names.find("munster", "node")).isEqualTo(1);
        assertThat(names.find("MÜNSTER", "node")).isZero();
        assertThatThrownBy(() -> names.find("leon", "node")).hasMessageContainingAll("ambiguous", "Léon", "León");
        assertThatThrownBy(() -> names.find("かき", "node")).hasMessageContaining("there is no");
    }

    @Test
    void theIndexOfAccentsTakesRoomOnlyWhereThereAreAny() {
        List<String> ids = IntStream.range(0, 1000).mapToObj(i -> "e" + i).toList();
        List<String> accented = ids.stream().map(id -> id.replace('e', 'é')).toList();
        assertThat(Names.of(accented, List.of()).bytes()
                        - Names.of(ids, List.of()).bytes())
                .isEqualTo(8 * 1000);
        long strings = 2 * accented.stream().mapToLong(Names::bytesOf).sum();
        assertThat(Names.of(accented, accented).bytes() - strings)
                .isCloseTo(1000L * Names.BYTES_TO_INDEX, within(100L));
    }

    @Test
    void anIdComesFirstWithAWarningUnlessLabelsDo() {
        Names names = Names.of(List.of("0", "1", "2", "3", "4"), List.of("1", "twin", "twin", "3", ""));
        List<String> warnings = new ArrayList<>();
        assertThat(Stream.of("0", "3", "4").map(name -> names.findNode(name, warnings::add)))
                .containsExactly(0, 3, 4);
        Names byLabel = names.withLabelsFirst();
        assertThat(Stream.of("1", "id:1", "4").map(name -> byLabel.findNode(name, warnings::add)))
                .containsExactly(0, 1, 4);
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> byLabel.find("twin", "node")).hasMessageContaining("give 'id:' and the id");

        assertThat(names.findNode("1", warnings::add)).isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains("twin (id 1)", "1 (id 0)", "--by-label");
    }
}
