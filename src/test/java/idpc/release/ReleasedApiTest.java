package idpc.release;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.api.Answer;
import idpc.api.Idpc;
import idpc.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    @Test
    void aProgramOfTheReleaseGivesTheReleasedAnswers() throws IOException {
        assertThat(ReleasedProgram.run()).isEqualTo(Files.readAllLines(Recorded.FOLDER.resolve("api-program.txt")));
    }

    @Test
    void anAnswersJsonIsATaskOfTheReleasedCommandLine() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            Answer answer = idpc.solve(
                            List.of(idpc.load(Path.of("src/main/resources/examples/europe.gml"))
                                    .query()),
                            Options.defaults())
                    .answers()
                    .join()
                    .get(0);
            Recorded.assertKeeps(
                    Recorded.cases("command-line.jsonl").get(0).at("/output/tasks/0"),
                    Recorded.JSON.readTree(answer.toJson()),
                    "toJson");
        }
    }
}
