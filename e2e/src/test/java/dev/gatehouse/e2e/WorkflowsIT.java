package dev.gatehouse.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Peer;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkflowsIT {

    @Test
    void workflowsPassActionlint() throws IOException {
        Command.Result result = lint(Project.root().resolve(".github/workflows"));

        assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    }

    @Test
    void actionlintFindsAFault(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("ci.yml"), "on: push\njobs: {test: {steps: [{run: make}]}}\n");

        Command.Result result = lint(folder);

        assertThat(result.exitCode()).isOne();
        assertThat(result.out()).contains("runs-on");
    }

    private static Command.Result lint(Path folder) throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            String[] workflows = listing.map(Path::toString).toArray(String[]::new);
            assertThat(workflows).isNotEmpty();
            return Peer.ACTIONLINT.command(workflows).run(Duration.ofMinutes(1));
        }
    }
}
