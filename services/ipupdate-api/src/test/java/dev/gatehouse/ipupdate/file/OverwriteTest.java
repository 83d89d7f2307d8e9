package dev.gatehouse.ipupdate.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.document.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Puts the file into each state in which a kill can leave it. */
class OverwriteTest {
    @TempDir
    Path folder;

    private static String config(String list) {
        return "a: [" + list + "]\nb: end";
    }

    private static String appendix(String old, String next) {
        return new String(new Overwrite(old.getBytes(UTF_8), next.getBytes(UTF_8)).appendix(), UTF_8);
    }

    private String recovered(String content) throws IOException {
        Path path = Files.writeString(folder.resolve("a.yml"), content);
        try (LockedFile file = LockedFile.open(path, false)) {
            Overwrite.recover(file);
        }
        return Files.readString(path);
    }

    private static void assertSameMeaning(String text, String expected) {
        assertThat(Format.YAML.parseAll(text, "a.yml")).isEqualTo(Format.YAML.parseAll(expected, "a.yml"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"one | one, two", "one, two | two", "one | two"})
    void aKillAtAnyByteLeavesTheOldOrTheNewAfterRecovery(String oldList, String newList) throws IOException {
        String old = config(oldList);
        String next = config(newList);
        String staged = old + appendix(old, next);
        String body = next + "\n".repeat(Math.max(0, old.length() - next.length()));

        for (int length = old.length(); length < staged.length(); length++) {
            assertSameMeaning(staged.substring(0, length), old);
            assertSameMeaning(recovered(staged.substring(0, length)), old);
        }
        assertThat(recovered(staged.substring(0, staged.length() - 1))).isEqualTo(old);
        assertSameMeaning(staged, old);
        for (int written = 0; written <= body.length(); written++) {
            assertThat(recovered(body.substring(0, written) + staged.substring(written)))
                    .isEqualTo(next);
        }
        assertSameMeaning(body + staged.substring(body.length()), next);
    }

    @Test
    void aFileEditedSinceTheKillIsLeftAlone() throws IOException {
        String staged = config("one") + appendix(config("one"), config("one, two"));

        for (String edited : new String[] {staged.replace("end", "END"), "c: d\n" + staged, staged + "c: d\n"}) {
            assertThat(recovered(edited)).isEqualTo(edited);
        }
    }
}
