package dev.gatehouse.e2e.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.ConfigMerge;
import dev.gatehouse.e2e.process.DocumentServer;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

class MergeStartTest {
    private static final Duration LIMIT = Duration.ofSeconds(90);

    @OnEachRuntime
    void theManualHasEverySettingOfTheHelpText(Engine runtime) throws IOException {
        Command command = ConfigMerge.command(runtime, "");
        List<String> names = Pattern.compile("MERGE_[A-Z_]+|(?<=  )--[a-z-]+")
                .matcher(command.with("--help").run(LIMIT).out())
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(names).contains("MERGE_ENDPOINTS", "--listen");
        assertThat(Files.readString(Project.root().resolve("docs/config-merge.md")))
                .contains(names);
        assertThat(command.with("--version").run(LIMIT))
                .isEqualTo(Command.gatehouse("--version").run(LIMIT));
    }

    @OnEachRuntime
    void aFailedStartIsOneLine(Engine runtime) throws IOException {
        try (DocumentServer source = new DocumentServer()) {
            source.serve("{}");
            String taken = source.authority();
            Command command = ConfigMerge.command(runtime, "http://" + taken + ",http://" + taken);
            fails(command.withVariable("MERGE_ENDPOINTS", ""), 2, "MERGE_ENDPOINTS (or --endpoints) is required");
            fails(command.withVariable("MERGE_WRITE_TOKEN", ""), 2, "MERGE_WRITE_TOKEN: a token needs at least 16");
            fails(command.with("--ca-file=pom.xml"), 2, "--ca-file: pom.xml is not a PEM file");
            fails(command.with("--listen=" + taken), 1, "cannot listen on " + taken + ": ");
            fails(
                    command.with("--management-port=" + taken.split(":")[1]),
                    1,
                    "the management port cannot listen on " + taken);
        }
    }

    private static void fails(Command command, int status, String cause) {
        Command.Result result = command.run(LIMIT);
        assertThat(result.out() + result.err())
                .startsWith("gatehouse config-merge: " + cause)
                .hasLineCount(1);
        assertThat(result.exitCode()).isEqualTo(status);
    }
}
