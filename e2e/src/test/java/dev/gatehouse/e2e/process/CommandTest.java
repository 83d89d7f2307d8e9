package dev.gatehouse.e2e.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    @Test
    void givesExitCodeAndBothOutputs() {
        Command command =
                Command.of("sh", "-c", "echo $WORD; echo oops >&2; exit 3").withVariable("WORD", "hello");

        assertThat(command.run(LIMIT)).isEqualTo(new Command.Result(3, "hello\n", "oops\n"));
    }

    @Test
    void failsACommandThatOutlastsItsLimit() {
        assertThatThrownBy(() -> Command.of("sleep", "60").run(Duration.ofMillis(50)))
                .hasMessageContaining("sleep 60 did not end within 50 ms");
    }

    @Test
    void quotesTheLogOfAProcessThatEndsEarly() {
        try (RunningProcess process =
                Command.of("sh", "-c", "echo $((40 + 2)) is taken; exit 1").start(log())) {
            assertThatThrownBy(() -> process.await("listening", LIMIT, () -> false))
                    .hasMessageContaining("ended with code 1 before listening")
                    .hasMessageContaining("42 is taken");
        }
    }

    @Test
    void closingEndsChildrenToo() {
        List<ProcessHandle> tree;
        try (RunningProcess process = Command.of("sh", "-c", "sleep 60 & wait").start(log())) {
            process.await("a child", LIMIT, () -> process.tree().size() == 2);
            tree = process.tree();
        }
        // A killed orphan counts as alive until it is reaped, but it has no command any more.
        await().atMost(LIMIT)
                .until(() ->
                        tree.stream().allMatch(each -> each.info().command().isEmpty()));
    }

    private Path log() {
        return folder.resolve("log");
    }
}
