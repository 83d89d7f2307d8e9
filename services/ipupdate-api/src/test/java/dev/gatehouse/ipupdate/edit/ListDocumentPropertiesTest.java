package dev.gatehouse.ipupdate.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.ipupdate.list.Entry;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.tomlj.Toml;
import org.yaml.snakeyaml.Yaml;

class ListDocumentPropertiesTest {
    private static final Target TARGET = new Target("tcp", "door", null);
    private static final Pattern COMMENT = Pattern.compile("# c\\d");

    /** In all samples, edits may fall only between « and ». In YAML, ~ starts a line and > is one indentation. */
    private static final String[] YAML_PARENTS = {
        "tcp:~>middlewares:~>>door:~>>>ipAllowList:~>>>>sourceRange:@",
        "# c7 😀~---~TCP:~>Middlewares: # c8~>>Door: {}~>>'door':~>>>IPWHITELIST:~>>>>\"sourcerange\":@~>routers: {}",
        "x-a: &a |~>sourceRange: [é]~tcp:~>middlewares:~>>door:~>>>ipAllowList:~>>>>sourceRange:@~>>>>b: *a~---~c: d",
    };

    private static final String[] YAML_LISTS = {
        "~«>>>>- 10.0.0.1»",
        " # c1~«>>>>>- \"10.0.0.1\" # c2~~# c3~>>>>>-   '::1'\t# c4~>>>>>- 10.0.0.1»",
        " [«»]",
        " [«10.0.0.1,\"10.0.0.2\" , »] # c1",
        " [« # c1~>>>>>10.0.0.1, # c2~>>>>># c3~>>>>>10.0.0.2 # c4~>>>>>»]",
        " [«~>>>>>10.0.0.1~>>>>>, 10.0.0.2»]",
        "~>>>>>[«10.0.0.1, 10.0.0.2, # c1~>>>>>10.0.0.3»]",
        " «\"10.0.0.1, 10.0.0.2\"» # c1",
        " «null»",
        "«» # c1",
    };

    private static final String[] YAML_WHOLE = {
        "«»",
        "# c1«»",
        "---«»",
        "{«»}",
        "http: {} # c1«»~...",
        "tcp:«»",
        "tcp: «null # c1»~http: {}",
        "tcp:«»~>routers: {}",
        "tcp:~>middlewares: {«»}",
        "tcp:~>middlewares:«»~>>other: {}",
        "tcp:~>middlewares:~>>door:~>>>ipAllowList:«»~>>>>ipStrategy: {}",
        "{\"tcp\": {«»\"routers\": {}}}",
        "tcp: {middlewares: {door: {ipAllowList: {sourceRange: [«10.0.0.1»], x: y}}}}",
        "tcp: {middlewares: {door:«» }}",
    };

    private static final String[] TOML_PARENTS = {
        "[tcp.middlewares.door.ipAllowList]~>sourceRange = @",
        "a = '''~[tcp]~''''' # c7~[[b]]~c = [{d = \"\\\"]\"}]~[ TCP . \"middlewares\" ]~door.IPWhiteList.sourcerange=@~[e]",
        "[tcp.middlewares]~door = { ipAllowList = { sourceRange = @, x = 1979-05-27 07:32:00Z } } # c8",
    };

    private static final String[] TOML_LISTS = {
        "[«»]",
        "[«\"10.0.0.1\", '10.0.0.2'»]",
        "[« # c1~>\"10.0.0.1\", # c2~># c3~>\"::1\" # c4~»]",
        "[«~>\"10.0.0.1\"~>, \"10.0.0.2\",»]",
        "«\"10.0.0.1,10.0.0.2\"»",
    };

    private static final String[] TOML_WHOLE = {
        "«»",
        "[tcp] # c1~[tcp.middlewares.other.inFlightConn]~amount = 1«»",
        "[tcp.middlewares.door.ipAllowList]«»~[http]",
        "[tcp.middlewares.door.ipAllowList.ipStrategy]~depth = 1«»",
        "[tcp]~middlewares.door.ipAllowList.x = 1 # c1«»~[http]",
        "tcp.routers.a.rule = 'x'«»",
        "tcp = {«»}",
        "[tcp]~middlewares = {«» other = {} }",
    };

    record Sample(String file, String marked) {
        String text() {
            return marked.replaceAll("[«»]", "");
        }
    }

    @Provide
    Arbitrary<Sample> samples() {
        return Arbitraries.oneOf(
                dressed("a.yml", filled(YAML_PARENTS, YAML_LISTS)),
                dressed("a.yml", Arbitraries.of(YAML_WHOLE)),
                dressed("a.toml", filled(TOML_PARENTS, TOML_LISTS)),
                dressed("a.toml", Arbitraries.of(TOML_WHOLE)));
    }

    private static Arbitrary<String> filled(String[] parents, String[] lists) {
        return Combinators.combine(Arbitraries.of(parents), Arbitraries.of(lists))
                .as((parent, list) -> parent.replace("@", list));
    }

    private static Arbitrary<Sample> dressed(String file, Arbitrary<String> bodies) {
        return Combinators.combine(
                        bodies,
                        Arbitraries.of(" ", "  ", "    "),
                        Arbitraries.of("\n", "\r\n"),
                        Arbitraries.of("", "\uFEFF"),
                        Arbitraries.of("", "~", "~~# c9~"))
                .as((body, indent, newline, mark, end) -> new Sample(
                        file, mark + (body + end).replace("~", newline).replace(">", indent)));
    }

    @Provide
    Arbitrary<List<List<Entry>>> histories() {
        return Combinators.combine(
                        Arbitraries.of("laptop", "home", "a.b-c_1").injectNull(0.4),
                        Arbitraries.of("10.0.0.1", "192.0.2.7/32", "198.51.100.0/24", "2001:db8::/64", "::1/128"),
                        Arbitraries.of(Instant.parse("2030-01-01T00:00:00.250Z"))
                                .injectNull(0.7))
                .as(Entry::new)
                .list()
                .ofMaxSize(4)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Property(seed = "7", tries = 400)
    void editsGiveTheWantedEntriesAndTouchNothingElse(
            @ForAll("samples") Sample sample, @ForAll("histories") List<List<Entry>> history) {
        byte[] bytes = sample.text().getBytes(UTF_8);
        for (List<Entry> wanted : history) {
            bytes = new ListDocument(bytes, sample.file, TARGET).with(wanted).bytes();
            String text = new String(bytes, UTF_8);

            assertThat(new ListDocument(bytes, sample.file, TARGET).entries())
                    .containsExactlyInAnyOrderElementsOf(wanted);
            assertThat(text).startsWith(sample.marked.substring(0, sample.marked.indexOf('«')));
            assertKeepsTheRest(sample, text);
            assertThat(comments(text)).isEqualTo(comments(sample.marked));
            assertThat(text.contains(ListDocument.NOBODY)).isEqualTo(wanted.isEmpty());
            if (sample.marked.contains("\r\n")) {
                assertThat(text.replace("\r\n", "")).doesNotContain("\n");
            }
            assertAnotherParserAgrees(sample.file, text.replace("\uFEFF", "").replace('\t', ' '), wanted);
        }
    }

    /** New parents at the top level go to the end of the file, after its closing comment. */
    private static void assertKeepsTheRest(Sample sample, String text) {
        String rest = sample.marked.substring(sample.marked.indexOf('»') + 1);
        if (!text.endsWith(rest)) {
            assertThat(sample.marked).contains("«»");
            assertThat(text).startsWith(sample.text());
        }
    }

    private static void assertAnotherParserAgrees(String file, String text, List<Entry> wanted) {
        String parsed;
        if (file.endsWith(".toml")) {
            assertThat(Toml.parse(text).errors()).isEmpty();
            parsed = Toml.parse(text).toJson();
        } else {
            parsed = new Yaml().loadAll(text).iterator().next().toString();
        }
        wanted.forEach(entry -> assertThat(parsed).contains(entry.range()));
    }

    private static List<String> comments(String text) {
        return COMMENT.matcher(text).results().map(MatchResult::group).toList();
    }

    @Property(seed = "11", tries = 1_000)
    void aDamagedFileIsEditedOrRefusedButNeverCrashesTheEditor(
            @ForAll("samples") Sample sample,
            @ForAll("histories") List<List<Entry>> history,
            @ForAll @IntRange(max = 255) int place,
            @ForAll @IntRange(max = 255) int damage) {
        byte[] bytes = (sample.text() + "\n").getBytes(UTF_8);
        String characters = "[]{},:#-'\"\n &*!|>?=.\\";
        bytes[place % bytes.length] = (byte) characters.charAt(damage % characters.length());
        try {
            assertThat(new ListDocument(bytes, sample.file, TARGET)
                            .with(history.get(0))
                            .entries())
                    .containsExactlyInAnyOrderElementsOf(history.get(0));
        } catch (ConfigException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }
}
