package idpc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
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
    void keepsRoutesApart() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork europe = idpc.load(Path.of("src/main/resources/examples/europe.gml"));
            Query fromLisbon = europe.query("Lisbon", "Berlin")
                    .avoidingLink("Lisbon", "Seville")
                    .risks("duct");
            Query member = fromLisbon.inGroup("bronze", Query.Disjoint.LINKS);
            List<Query> queries = List.of(
                    europe.query("Paris", "Berlin").inGroup("gold", Query.Disjoint.NODES),
                    europe.query("Milan", "Berlin").inGroup("gold", Query.Disjoint.NODES),
                    fromLisbon.disjoint(Query.Disjoint.LINKS).leastOverlap(),
                    europe.query("Lisbon", "Berlin").diverseFrom(List.of("Lisbon", "Porto"), Query.Disjoint.NODES),
                    member,
                    member);
            List<Answer> answers =
                    idpc.solve(queries, Options.defaults()).answers().join();

            Group gold = answers.get(1).group().orElseThrow();
            assertThat(gold.status()).isEqualTo(Answer.Status.OPTIMAL);
            assertThat(gold.cost().orElseThrow())
                    .isCloseTo(
                            answers.get(0).cost().orElseThrow()
                                    + answers.get(1).cost().orElseThrow(),
                            within(1e-6));
            assertThat(answers.get(2).group()).isEmpty();
            assertThat(answers.get(2).shared())
                    .map(Shared::kind, Shared::part, Shared::isUnavoidable)
                    .containsExactly(tuple(Shared.Kind.RISK, "Tagus", true));
            assertThat(answers.get(3).path()).startsWith("Lisbon", "Madrid");
            assertThat(answers.get(4).group().orElseThrow().conflict())
                    .hasSize(2)
                    .allMatch(task -> task.contains("Tagus"));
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
