package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.SmallFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What helps a person at a terminal: help, suggestions, completion, the summary, and how names are taken. */
class UsageTest {
    @TempDir
    Path folder;

    @Test
    void helpIsACommand() {
        assertThat(Cli.run("help")).isEqualTo(Cli.run("--help"));
        assertThat(Cli.run("help", "solve")).isEqualTo(Cli.run("solve", "--help"));
        assertThat(Cli.run("help", "solve").out()).contains("--node-table", "--by-label");
    }

    @Test
    void helpBeginsWithOneLineOfSynopsisAndWithExamplesThatRun() {
        List<String> lines = Cli.run("solve", "--help").out().lines().toList();

        assertThat(lines.get(1)).startsWith("Finds the cheapest");
        assertThat(lines.stream().filter(line -> line.startsWith("  idpc solve example:")))
                .hasSize(2)
                .allMatch(line ->
                        Cli.run((Object[]) line.substring("  idpc ".length()).split(" "))
                                        .status()
                                == 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--via Belgium             | for the domain of that name, use --via-domain",
                "--avoid-node belgium      | for the domain of that name, use --avoid-domain",
                "--via viaDomains          | 'viaDomains'",
                "--diverse-from Lisbon     | --diverse-from needs disjoint",
                "-o target/routes.XLSX     | writes no workbooks; name a .csv file"
            })
    void anErrorSpeaksOfWhatCanBeTyped(String flags, String expected) {
        Cli run = Cli.run((Object[]) ("solve example:europe " + flags).split(" "));

        assertThat(run.err()).contains(expected);
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "slove x.gml, 'idpc solve'",
        "help slove, 'idpc solve'",
        "Serve, 'idpc serve'",
        "gen, 'idpc generate'",
        "europe.gml, 'are solve, serve'"
    })
    void aMistypedCommandGetsASuggestion(String words, String expected) {
        Cli run = Cli.run((Object[]) words.split(" "));

        assertThat(run.err()).contains(expected);
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "idpc sol, solve",
        "idpc solve --node-t, --node-table",
        "idpc solve --algorithm mem, memetic",
        "idpc solve --format g, geojson",
        "idpc generate ro, roads",
        "idpc solve pom., pom.xml",
        "idpc solve x --node-table pom., pom.xml",
        "idpc help insp, inspect"
    })
    void bashCompletes(String typed, String expected) throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion"), Cli.run("completion").out());
        String tab =
                "source \"$1\"; COMP_LINE=$2; COMP_WORDS=($2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_idpc; echo ${COMPREPLY[*]}";
        Process bash = new ProcessBuilder("bash", "-c", tab, "bash", script.toString(), typed).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo(expected + "\n");
    }

    @Test
    void textEndsWithASummary() throws IOException {
        assertThat(Cli.run("solve", "example:small").out())
                .startsWith("small: 1 -> 8\n  cost 12, optimal (proved)\n")
                .endsWith(" ms; stopped by proof\nsmall: 1 -> 8: cost 12, optimal (proved)\n");
        Path queries = Files.writeString(folder.resolve("queries.csv"), "source,target\n8,1\n" + "1,8\n".repeat(1200));
        assertThat(Cli.run("solve", "example:small", "--queries", queries).out())
                .endsWith(" ms; stopped by proof\n1,201 tasks: 1,200 optimal, 1 infeasible\n");
    }

    @Test
    void aNameThatIsAlsoALabelGetsAWarningInEveryCommand() throws IOException {
        Path file = Files.writeString(folder.resolve("shifted.gml"), SmallFiles.SHIFTED);
        Path queries =
                Files.writeString(folder.resolve("queries.csv"), "source,target\n" + "0,3\n".repeat(1200) + "0,2\n");

        Cli byId = Cli.run("solve", file, "--source", 1, "--target", 2);
        assertThat(byId.out()).contains("cost 7");
        assertThat(byId.err()).contains("--by-label");
        assertThat(Cli.run("solve", file, "--source", 0, "--target", 3).err()).isEmpty();
        assertThat(Cli.run("solve", file, "--source", 0, "--target", 3, "--avoid-node", 1)
                        .err())
                .contains("--by-label");
        assertThat(Cli.run("solve", file, "--queries", queries).err()).containsOnlyOnce("--by-label");
        assertThat(Cli.run("verify", file, "--path", "0,1,3").err()).containsOnlyOnce("--by-label");
        assertThat(Cli.run("convert", file, "--to", "json", "--source", 0, "--target", 1)
                        .err())
                .contains("--by-label");

        Cli byLabel = Cli.run("solve", file, "--source", 1, "--target", 2, "--by-label");
        assertThat(byLabel.out()).contains("cost 5");
        assertThat(byLabel.err()).isEmpty();
    }

    @Test
    void aNodeTableIsReadOrItsFaultIsNamed() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), SmallFiles.LINKS);
        Path nodes = Files.writeString(folder.resolve("nodes.csv"), SmallFiles.NODES);

        assertThat(Cli.run("inspect", links, "--node-table", "none.csv").err())
                .isEqualTo("idpc: none.csv: no such file or folder\n");
        assertThat(Cli.run("inspect", links, "--node-table", folder).err()).contains("is a folder");
        assertThat(Cli.run("inspect", "-", "--node-table", "-").err()).contains("not both");
        assertThat(Cli.run("solve", links, "--node-table", nodes, "--source", "Start", "--target", "End")
                        .out())
                .contains("cost 10");
    }
}
