package dev.gatehouse.gateway.provider.file;

import static dev.gatehouse.gateway.provider.file.ConfigFolder.router;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatehouse.common.config.staticconfig.Providers;
import dev.gatehouse.gateway.provider.Delivery;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLoaderTest {
    private ConfigFolder folder;

    @BeforeEach
    void createFolder(@TempDir Path root) {
        folder = new ConfigFolder(root);
    }

    @Test
    void aFolderIsReadByNameWithSubfoldersInTheirPlace() throws IOException {
        folder.write("conf/b/inner.yaml", router("inner"));
        folder.write("conf/a.yml", router("a"));
        folder.write("conf/b.TOML", "[http.routers.b]\nrule = \"Path(`/b`)\"\nservice = \"s\"\n");
        folder.write("conf/Z.yml", router("capital"));
        folder.write("conf/.hidden.yml", router("hidden"));
        folder.write("conf/empty.yml", "");

        assertThat(folder.summary(load("conf"))).isEqualTo("hidden capital a inner b");
    }

    @Test
    void theFirstFileKeepsAName() throws IOException {
        folder.write("conf/1.yml", router("a"));
        folder.write("conf/2.yml", "\n" + router("a"));

        assertThat(folder.diagnostics(load("conf")))
                .singleElement()
                .asString()
                .startsWith("conf/2.yml:4: warning: ")
                .contains("conf/1.yml:3");
    }

    @Test
    void filesOfEditorsAndOtherToolsAreSkipped() throws IOException {
        folder.write("conf/a.yml", router("a"));
        for (String name :
                "a.yml~ .a.yml.swp #a.yml# ._a.yml ~$a.yml .~a.yml .ansible_tmp1a.yml a.yml.bak acme.json .git/x.yml"
                        .split(" ")) {
            folder.write("conf/" + name, "{{ broken");
        }
        folder.link("conf/.#a.yml", "user@host.1234");
        folder.link("conf/dangling", "nowhere");

        assertThat(folder.summary(load("conf"))).isEqualTo("a");
        assertThat(load("conf").diagnostics()).isEmpty();
    }

    @Test
    void aKubernetesVolumeLoadsOnceUnderItsStableNames() throws IOException {
        folder.write("conf/..2024_01_01/a.yml", router("a"));
        folder.write("conf/..2024_01_01/sub/b.yml", router("b") + "      priority: high\n");
        folder.link("conf/..data", "..2024_01_01");
        folder.link("conf/a.yml", "..data/a.yml");
        folder.link("conf/sub", "..data/sub");

        assertThat(folder.summary(load("conf"))).isEqualTo("a b");
        assertThat(folder.diagnostics(load("conf"))).singleElement().asString().startsWith("conf/sub/b.yml:6: ");
    }

    @Test
    void linksLeadToFilesButNotRoundInCirclesOrToOtherFolders() throws IOException {
        folder.write("conf/sub/a.yml", router("a"));
        folder.write("elsewhere/b.yml", router("b"));
        folder.write("elsewhere/c.yml", router("c"));
        folder.link("conf/sub/back", "..");
        folder.link("conf/self", "self");
        folder.link("conf/twice.yml", "sub/a.yml");
        folder.link("conf/z.yml", "../elsewhere/b.yml");
        folder.link("conf/out", "../elsewhere");
        folder.link("alias", "conf");

        assertThat(folder.summary(load("alias"))).isEqualTo("a b");
        assertThat(folder.diagnostics(load("conf")))
                .containsExactly("conf/out: warning: a link to a folder outside conf is not followed");
    }

    @Test
    void namedFilesMayBeJsonOrUtf16AndCountOnce() throws IOException {
        folder.write("one.json", "{\"http\": {\"routers\": {\"j\": {\"rule\": \"Path(`/`)\", \"service\": \"s\"}}}}");
        Files.createDirectory(folder.path("conf"));
        Files.writeString(
                folder.path("conf/two.yml"), router("{{ lower \"W\" }}").replace("\n", "\r\n"), UTF_16);

        Delivery delivery = load("one.json", "conf/two.yml", "conf");

        assertThat(folder.summary(delivery)).isEqualTo("j w");
        assertThat(delivery.diagnostics()).isEmpty();
    }

    @Test
    void oneUnusableFileFailsAllAndEveryFaultIsNamed() throws IOException {
        folder.write("conf/a.yml", router("a"));
        folder.write("conf/b.yml", "http:\n  routers: [\n");
        folder.write("conf/c.yml", "\n{{ end }}");
        folder.link("conf/d.yml", "gone");
        folder.write("notes.txt", "");

        Delivery delivery = load("conf", "notes.txt", "missing.yml");

        assertThat(delivery).isInstanceOf(Delivery.Failed.class);
        assertThat(folder.diagnostics(delivery))
                .hasSize(5)
                .anyMatch(text -> text.matches("conf/b.yml:[23]: .+"))
                .contains(
                        "conf/c.yml:2: \"end\" belongs to no if, range or with",
                        "conf/d.yml: cannot be read: the target of this link does not exist",
                        "notes.txt: the name must end in .yml, .yaml, .toml or .json",
                        "missing.yml: cannot be read: no such file or folder");
    }

    @Test
    void anEmptyFolderIsAnEmptyConfigurationWithAWarning() throws IOException {
        folder.write("conf/readme.md", "");

        assertThat(folder.summary(load("conf"))).isEmpty();
        assertThat(folder.diagnostics(load("conf")))
                .containsExactly("conf: warning: the folder holds no .yml, .yaml or .toml file");
    }

    @Test
    void aPipeIsRefusedWithoutWaitingForIt() throws InterruptedException {
        assumeTrue(ConfigFolder.run("mkfifo", folder.path("pipe.yml").toString()));

        assertThat(folder.summary(load("pipe.yml"))).isEqualTo("failed: pipe.yml: cannot be read: not a regular file");
    }

    @Test
    void sizeAndDepthAreBounded() throws IOException {
        folder.write("deep/" + "d/".repeat(FileFinder.MAX_DEPTH + 1) + "a.yml", router("a"));
        for (String name : new String[] {"1.yml", "2.yml"}) {
            try (RandomAccessFile sparse =
                    new RandomAccessFile(folder.path(name).toFile(), "rw")) {
                sparse.setLength(3L << 30);
            }
        }

        assertThat(folder.summary(load("deep"))).isEqualTo("failed: deep: folders are nested more than 32 levels deep");
        assertThat(folder.diagnostics(load("1.yml", "2.yml")))
                .containsExactly(
                        "2.yml: the files together are larger than 64 MiB",
                        "1.yml: the document is larger than 32 MiB");
    }

    @Test
    void optionsThatNameNoUsablePathAreRefused() {
        assertThatThrownBy(() -> FileProvider.pathOf(new Providers.FileProvider("", "", true, false)))
                .hasMessage("providers.file needs a directory or a filename");
        assertThatThrownBy(() -> FileProvider.pathOf(new Providers.FileProvider("a\0b", "", true, false)))
                .hasMessageStartingWith("providers.file names an unusable path");
    }

    private Delivery load(String... names) {
        return FileLoader.load(Stream.of(names).map(folder::path).toList(), Map.of());
    }
}
