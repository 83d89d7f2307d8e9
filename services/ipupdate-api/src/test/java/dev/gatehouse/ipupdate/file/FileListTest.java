package dev.gatehouse.ipupdate.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatehouse.ipupdate.edit.ListDocument;
import dev.gatehouse.ipupdate.edit.Target;
import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileListTest {
    private static final Target TARGET = new Target("tcp", "door", null);
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final String TEXT = """
            tcp:
              middlewares:
                door:
                  ipAllowList:
                    sourceRange:
                      - "10.0.0.1" # mine
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("dynamic.yml"), TEXT);
    }

    private static FileList list(Path path, Instant now) {
        return new FileList(path, TARGET, false, Clock.fixed(now, ZoneOffset.UTC));
    }

    private Object inode() throws IOException {
        return Files.getAttribute(file, "unix:ino");
    }

    @Test
    void anUpdateWithoutANameReplacesOnlyWhatHasNoName() {
        FileList list = list(file, NOW);
        list.put("home", "192.0.2.1/32", null);

        assertThat(list.put(null, "192.0.2.2/32", null).entries())
                .containsExactly(Entry.unnamed("192.0.2.2/32"), new Entry("home", "192.0.2.1/32", null));
    }

    @Test
    void theSameAddressAgainWritesNothing() throws IOException {
        assertThat(list(file, NOW).put(null, "192.0.2.1/32", null).changed()).isTrue();
        Object written = inode();

        assertThat(list(file, NOW).put(null, "192.0.2.1/32", null).changed()).isFalse();
        assertThat(inode()).isEqualTo(written);
    }

    @Test
    void anEntryExpiresOnTimeInAnotherInstanceAndLeavesAListThatAdmitsNobody() {
        list(file, NOW).put("laptop", "192.0.2.1/32", Duration.ofHours(1));
        list(file, NOW).remove(null);

        assertThat(list(file, NOW.plusSeconds(3599)).poll()).hasSize(1);
        assertThat(list(file, NOW.plusSeconds(3600)).poll()).isEmpty();
        assertThat(file).content().contains(ListDocument.NOBODY, "# mine").doesNotContain("192.0.2.1");
    }

    @Test
    void pollingNoticesAnEditThatKeepsSizeAndTime() throws IOException {
        FileList list = list(file, NOW);
        Files.setLastModifiedTime(file, FileTime.from(NOW));
        list.poll();
        Files.setLastModifiedTime(Files.writeString(file, TEXT.replace("0.1", "0.2")), FileTime.from(NOW));

        assertThat(list.poll()).containsExactly(Entry.unnamed("10.0.0.2"));
    }

    @Test
    void aMissingFileIsMadeByTheFirstUpdateOnly() {
        Path missing = folder.resolve("a/b/new.toml");

        assertThat(list(missing, NOW).poll()).isEmpty();
        assertThat(list(missing, NOW).remove("home").changed()).isFalse();
        assertThat(folder.resolve("a")).doesNotExist();
        list(missing, NOW).put(null, "192.0.2.1/32", null);
        assertThat(missing).content().contains("sourceRange = [\"192.0.2.1/32\"]");
    }

    @Test
    void aFileThatDoesNotParseIsLeftAloneAndNotQuoted() throws IOException {
        Files.writeString(file, TEXT + "secret: [hunter2\n");

        assertThatThrownBy(() -> list(file, NOW).put(null, "192.0.2.1/32", null))
                .isInstanceOf(ListException.class)
                .hasMessageStartingWith(file + ":")
                .hasMessageNotContaining("hunter2");
        assertThat(file).hasContent(TEXT + "secret: [hunter2\n");
    }

    @Test
    void aRenameKeepsTheModeAndTheLinkAndLeavesNoDraft() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.yml"), file.getFileName());
        Files.writeString(folder.resolve(".dynamic.yml.ipupdate"), "left by a crash");
        Object before = inode();

        list(link, NOW).put(null, "192.0.2.1/32", null);

        assertThat(inode()).isNotEqualTo(before);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent(TEXT.replace("10.0.0.1", "192.0.2.1/32"));
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-rw----"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("dynamic.yml", "link.yml");
    }

    @Test
    void aRenameKeepsTheOwner() throws IOException {
        assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root can give a file away");
        Files.setAttribute(file, "unix:uid", 1234);
        Files.setAttribute(file, "unix:gid", 4321);

        list(file, NOW).put(null, "192.0.2.1/32", null);

        assertThat(Files.readAttributes(file, "unix:uid,gid"))
                .containsEntry("uid", 1234)
                .containsEntry("gid", 4321);
    }

    @Test
    void aFileWithAnotherHardLinkIsChangedInPlace() throws IOException {
        Path other = Files.createLink(folder.resolve("other.yml"), file);

        list(file, NOW).put(null, "192.0.2.1/32", null);

        assertThat(other).hasContent(TEXT.replace("10.0.0.1", "192.0.2.1/32"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void concurrentUpdatesLoseNothing(boolean inPlace) {
        List<CompletableFuture<Void>> updates = IntStream.range(0, 12)
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> new FileList(file, TARGET, inPlace, Clock.systemUTC()).put("n" + i, "192.0.2." + i, null),
                        task -> new Thread(task).start()))
                .toList();
        updates.forEach(CompletableFuture::join);

        assertThat(list(file, NOW).entries()).hasSize(13);
    }

    @Test
    void aFullListTakesNoNewNameButStillUpdates() throws IOException {
        Files.writeString(
                file,
                IntStream.range(1, FileList.MAX_ENTRIES)
                        .mapToObj(i -> "          - 10.0.0.2 # ipupdate: name=n" + i + "\n")
                        .collect(Collectors.joining("", TEXT, "")));

        assertThatThrownBy(() -> list(file, NOW).put("more", "192.0.2.1/32", null))
                .hasMessageContaining("full");
        assertThat(list(file, NOW).put("n7", "192.0.2.1/32", null).changed()).isTrue();
    }
}
