package idpc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueryTest {
    @Test
    void asksEveryKindOfQuestion() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork europe = idpc.load(Path.of("src/main/resources/examples/europe.gml"));
            Query plain = europe.query("Lisbon", "Berlin");
            List<Query> queries = List.of(
                    plain.onlyLinks("capacity>=100")
                            .via("Milan")
                            .viaDomains("Czechia")
                            .avoidingLink("Lisbon", "Porto"),
                    plain.minimize("delay").max("domains", 7),
                    plain.alternatives(3, Query.Distinct.DOMAINS),
                    europe.query("Marseille", "Berlin").disjoint(Query.Disjoint.DOMAINS),
                    plain.id("south").via("Rome").max("hops", 40));
            List<Answer> answers = idpc.solve(
                            queries, Options.defaults().algorithm(Options.Algorithm.EXACT), soFar -> {})
                    .answers()
                    .join();

            assertThat(answers.get(0).stops())
                    .map(Answer.Stop::id)
                    .startsWith("Lisbon", "Madrid")
                    .contains("Milan", "Prague");
            assertThat(answers.get(0).gap()).hasValue(0);
            assertThat(answers.get(1).routes().get(0).totals()).containsEntry("domains", 7.0);
            assertThat(answers.get(2).routes())
                    .map(route -> Math.round(route.cost()))
                    .containsExactly(2875L, 2960L, 3169L);
            assertThat(answers.get(3).cost())
                    .hasValue(answers.get(3).routes().get(0).cost()
                            + answers.get(3).routes().get(1).cost());
            assertThat(answers.get(4).id()).hasValue("south");
            assertThat(answers.get(0).id()).isEmpty();
            assertThat(answers.get(4).reason()).hasValue(Answer.Reason.CONSTRAINTS);
            assertThat(answers.get(4).conflict()).containsExactly("via Rome");
            assertThatThrownBy(() -> plain.max("speed", 1))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("delay");
        }
    }

    @Test
    void ranksWhatEachFailureWouldCost() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            Query query = idpc.load(Path.of("src/main/resources/examples/europe.gml"))
                    .query("Lisbon", "Berlin")
                    .startingFrom(List.of("Lisbon", "Berlin"));
            Answer answer = idpc.solve(List.of(query), Options.defaults().whatIf(Options.WhatIf.NODES))
                    .answers()
                    .join()
                    .get(0);

            assertThat(answer.failures()).hasSize(answer.path().size() - 2).allMatch(Answer.Failure::isProved);
            Answer.Failure london = answer.failures().stream()
                    .filter(failure -> failure.part().equals("London"))
                    .findFirst()
                    .orElseThrow();
            assertThat(london.cost().orElseThrow()).isCloseTo(2960, within(1.0));
            assertThat(london.paths().get(0)).doesNotContain("London");
        }
    }
}
