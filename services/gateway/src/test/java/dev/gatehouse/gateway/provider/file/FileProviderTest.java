package dev.gatehouse.gateway.provider.file;

import static dev.gatehouse.gateway.provider.file.ConfigFolder.router;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatehouse.common.config.staticconfig.Providers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** On Linux only: elsewhere the JDK has no prompt file events, which most of these cases insist on. */
@EnabledOnOs(OS.LINUX)
class FileProviderTest {
    private static final Duration NEVER = Duration.ofHours(1);
    private static final Duration SHORT = Duration.ofMillis(20);
    /** Without polling, a case can pass by events alone. Without an end to the grace, no stall can fail it. */
    private static final Pace BY_EVENTS = new Pace(NEVER, SHORT, NEVER, NEVER, NEVER);

    private static final Pace BY_POLLING = new Pace(SHORT, SHORT, NEVER, NEVER, NEVER);
    private static final Pace IMPATIENT = new Pace(SHORT, SHORT, SHORT, SHORT, SHORT);

    private final BlockingQueue<String> deliveries = new LinkedBlockingQueue<>();
    private ConfigFolder folder;
    private FileProvider provider;

    @BeforeEach
    void createFolder(@TempDir Path root) throws IOException {
        folder = new ConfigFolder(root);
        folder.write("conf/a.yml", router("one"));
    }

    @AfterEach
    void close() {
        provider.close();
    }

    @Test
    void aWriteInPlace() throws Exception {
        watch("conf/a.yml", Pace.DEFAULT, "one");
        Files.writeString(folder.path("conf/a.yml"), router("two"), WRITE);

        assertNext("two");
    }

    @Test
    void renamesOverTheFileAgainAndAgain() throws Exception {
        watch("conf/a.yml", BY_EVENTS, "one");
        for (String name : new String[] {"two", "three", "four"}) {
            replace("conf/a.yml", router(name));
            assertNext(name);
        }
    }

    @Test
    void aFileThatIsDeletedAndCreatedAgainIsNeverMissed() throws Exception {
        watch("conf", BY_EVENTS, "one");
        Files.delete(folder.path("conf/a.yml"));
        assertSilence();
        folder.write("conf/a.yml", router("two"));

        assertNext("two");
    }

    @Test
    void aTruncatedFileIsNotTakenForAnEmptyConfiguration() throws Exception {
        watch("conf", BY_EVENTS, "one");
        folder.write("conf/a.yml", "");
        assertSilence();
        Files.writeString(folder.path("conf/a.yml"), router("two"), APPEND);

        assertNext("two");
    }

    @Test
    void aFileIsNotReadWhileItGrows() throws Exception {
        watch("conf", new Pace(NEVER, Duration.ofSeconds(2), NEVER, NEVER, NEVER), "one");
        folder.write("conf/a.yml", "http:\n  routers:\n");
        assertSilence();
        Files.writeString(folder.path("conf/a.yml"), "    two: {rule: Path(`/`), service: s}\n", APPEND);

        assertNext("two");
    }

    @Test
    void aFileThatStaysGoneOrEmptyTakesItsRoutersWithIt() throws Exception {
        folder.write("conf/b.yml", router("two"));
        watch("conf", IMPATIENT, "one two");
        Files.delete(folder.path("conf/a.yml"));
        assertNext("two");
        folder.write("conf/b.yml", "");

        assertNext("");
    }

    @Test
    void newSubfoldersAreWatchedToo() throws Exception {
        watch("conf", BY_EVENTS, "one");
        replace("conf/x/y/b.yml", router("two"));
        assertNext("one two");
        Files.writeString(folder.path("conf/x/y/b.yml"), router("six"), WRITE);

        assertNext("one six");
    }

    @Test
    void kubernetesSwapsItsLink() throws Exception {
        folder.write("volume/..2024_1/a.yml", router("one"));
        folder.link("volume/..data", "..2024_1");
        folder.link("volume/a.yml", "..data/a.yml");
        watch("volume/a.yml", BY_EVENTS, "one");
        swapData("..2024_2", "two");
        assertNext("two");
        provider.close();
        watch("volume", BY_EVENTS, "two");
        swapData("..2024_3", "six");

        assertNext("six");
    }

    @Test
    void theFolderItselfIsReplaced() throws Exception {
        watch("conf", BY_EVENTS, "one");
        folder.write("next/a.yml", router("two"));
        folder.rename("conf", "previous");
        folder.rename("next", "conf");
        assertNext("two");
        replace("conf/b.yml", router("six"));

        assertNext("two six");
    }

    @Test
    void aFolderThatIsMissingAtFirstIsLoadedOnceItAppears() throws Exception {
        watch("not/yet", BY_POLLING, "failed: not/yet: cannot be read: no such file or folder");
        Files.createDirectory(folder.path("not"));
        folder.rename("conf", "not/yet");

        assertNext("one");
    }

    @Test
    void aWriteThroughAHardLinkInAnotherFolderEvenOfTheSameSizeAndTime() throws Exception {
        Path outside = Files.createLink(folder.path("outside"), folder.path("conf/a.yml"));
        FileTime modified = Files.getLastModifiedTime(outside);
        watch("conf/a.yml", BY_POLLING, "one");
        assertSilence();
        Files.setLastModifiedTime(Files.writeString(outside, router("two"), WRITE), modified);

        assertNext("two");
    }

    @Test
    void aWriteToTheSourceOfASingleFileBindMount() throws Exception {
        Path source = folder.write("host/source.yml", router("two"));
        String mountPoint = folder.path("conf/a.yml").toString();
        provider = new FileProvider(new Providers.FileProvider("", mountPoint, true, false), Map.of());
        assumeTrue(ConfigFolder.run("mount", "--bind", source.toString(), mountPoint), "mounting is not permitted");
        try {
            start("two");
            assertSilence();
            Files.writeString(source, router("six"), WRITE);

            assertNext("six");
        } finally {
            assertThat(ConfigFolder.run("umount", "--lazy", mountPoint)).isTrue();
        }
    }

    @Test
    void unchangedContentIsNotDeliveredAgain() throws Exception {
        watch("conf", IMPATIENT, "one");
        replace("conf/a.yml", router("one"));
        folder.write("conf/notes.txt", "unrelated");
        assertSilence();
        replace("conf/a.yml", router("two"));

        assertNext("two");
    }

    @Test
    void aBrokenEditFailsOnceAndUndoingItDeliversAgain() throws Exception {
        folder.write("conf/b.yml", router("two"));
        watch("conf", IMPATIENT, "one two");
        replace("conf/b.yml", "http:\n  {{ fail \"not yet\" }}\n");
        assertNext("failed: conf/b.yml:2: fail: not yet");
        assertSilence();
        replace("conf/b.yml", router("two"));

        assertNext("one two");
    }

    @Test
    void withoutWatchOnlyAReloadReads() throws Exception {
        String conf = folder.path("conf").toString();
        provider = new FileProvider(new Providers.FileProvider(conf, "ignored.yml", false, true), Map.of(), IMPATIENT);
        start("one");
        replace("conf/a.yml", router("two"));
        assertSilence();
        provider.reload();
        provider.reload();

        assertThat(deliveries).containsExactly("two", "two");
    }

    @Test
    void aListenerThatThrowsDoesNotEndTheWatchButClosingDoes() throws Exception {
        BlockingQueue<Thread> threads = new LinkedBlockingQueue<>();
        provider = new FileProvider(options("conf"), Map.of(), BY_EVENTS);
        provider.start(delivery -> {
            deliveries.add(folder.summary(delivery));
            if (folder.summary(delivery).equals("two")) {
                threads.add(Thread.currentThread());
                throw new IllegalStateException("thrown by the test");
            }
        });
        assertNext("one");
        replace("conf/a.yml", router("two"));
        assertNext("two");
        replace("conf/a.yml", router("six"));
        assertNext("six");
        provider.close();
        replace("conf/a.yml", router("ten"));

        await().until(() -> !threads.element().isAlive());
        assertThat(deliveries).isEmpty();
    }

    private void swapData(String version, String name) throws IOException {
        folder.write("volume/" + version + "/a.yml", router(name));
        folder.link("volume/..data_tmp", version);
        folder.rename("volume/..data_tmp", "volume/..data");
    }

    private void replace(String name, String text) throws IOException {
        folder.write(name + ".tmp", text);
        folder.rename(name + ".tmp", name);
    }

    private Providers.FileProvider options(String name) {
        String path = folder.path(name).toString();
        boolean file = name.endsWith(".yml");
        return new Providers.FileProvider(file ? "" : path, file ? path : "", true, false);
    }

    private void watch(String name, Pace pace, String first) {
        provider = new FileProvider(options(name), Map.of(), pace);
        start(first);
    }

    private void start(String first) {
        provider.start(delivery -> deliveries.add(folder.summary(delivery)));
        assertThat(deliveries.poll()).isEqualTo(first);
    }

    private void assertNext(String expected) throws InterruptedException {
        assertThat(deliveries.poll(30, SECONDS)).isEqualTo(expected);
    }

    private void assertSilence() throws InterruptedException {
        assertThat(deliveries.poll(150, MILLISECONDS)).isNull();
    }
}
