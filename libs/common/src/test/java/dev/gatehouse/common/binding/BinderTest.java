package dev.gatehouse.common.binding;

import static dev.gatehouse.common.document.Trees.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Trees;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinderTest {
    enum Pace {
        SLOW,
        VERY_FAST
    }

    record Limits(@Default("3") int tries, @Default("30s") Duration timeout) {
        Limits {
            if (tries < 0) {
                throw new ConfigException("tries cannot be negative");
            }
        }
    }

    @Hints(@Hints.Hint(keys = "sslHost", text = "use a redirect"))
    record Options(
            String name,
            boolean enabled,
            long size,
            @Nullable Double ratio,
            @Default("slow") Pace pace,
            @Default("a, b") List<String> tags,
            List<Limits> steps,
            Map<String, String> headers,
            Limits limits,
            @Nullable Limits burst,
            @Nullable Options next,
            @Key("default") Node raw,
            @Lenient @Default("7") int level,
            @Obsolete("use name") String title,
            @Unsupported("nothing is traced") @Nullable Node tracing,
            @Unsupported("it stays on") @Default("true") boolean cache,

            @Unsupported(value = "nobody is checked", refuse = true)
            boolean check) {}

    private static final Limits DEFAULT_LIMITS = new Limits(3, Duration.ofSeconds(30));

    private static Options bind(String text) {
        return Binder.require(yaml(text), Options.class, "o", warning -> {
            throw new AssertionError(warning);
        });
    }

    private static List<String> findings(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Optional<Options> bound = Binder.bind(yaml(text), Options.class, "o", diagnostics);
        assertThat(bound.isEmpty()).isEqualTo(diagnostics.hasErrors());
        return Trees.messages(diagnostics);
    }

    @Test
    void absentOptionsTakeTheirDefaults() {
        assertThat(bind("{}"))
                .isEqualTo(new Options(
                        "",
                        false,
                        0,
                        null,
                        Pace.SLOW,
                        List.of("a", "b"),
                        List.of(),
                        Map.of(),
                        DEFAULT_LIMITS,
                        null,
                        null,
                        new Empty(Location.UNKNOWN),
                        7,
                        "",
                        null,
                        true,
                        false))
                .isEqualTo(bind("{name: , tags: [], limits: , pace: '', cache: true, tracing: false}"))
                .isEqualTo(bind("true"))
                .isEqualTo(Binder.defaults(Options.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            NAME: 1.10                          | name: '1.10'
            enabled: 'T'                        | enabled: true
            enabled: 1                          | enabled: true
            size: '010'                         | size: 10
            size: 010                           | size: 8
            size: -0x1_0                        | size: -16
            size: 1e3                           | size: 1000
            ratio: '.5'                         | ratio: 0.5
            pace: Very-Fast                     | pace: veryFast
            tags: ' x ,y'                       | tags: [x, ' y ']
            limits: {timeout: 90}               | limits: {timeout: 1m30s}
            steps: {b: {tries: 2}, a: {}}       | steps: [{}, {tries: 2}]
            headers: {a: {b: c}}                | headers: {a.b: c}
            burst: 'TRUE'                       | burst: {}
            burst: ''                           | burst: {}
            burst: false                        | {}
            {next: {size: 1}, NEXT: {name: x}}  | next: {size: 1, name: x}
            """)
    void spellingsOfOneThingAreEqual(String unusual, String plain) {
        assertThat(bind(unusual)).isEqualTo(bind(plain));
    }

    @Test
    void readsNestedValuesAndKeepsNamesAsWritten() {
        Options options =
                bind("{burst: {tries: 9}, headers: {X-b: '', x-B: 2}, default: [1], size: 9223372036854775807}");
        assertThat(options.burst()).isEqualTo(new Limits(9, Duration.ofSeconds(30)));
        assertThat(options.headers()).containsExactly(entry("X-b", ""), entry("x-B", "2"));
        assertThat(options.raw()).isEqualTo(yaml("[1]"));
        assertThat(options.size()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void reportsEveryFaultAtItsLineAndShowsNoValue() {
        assertThat(findings("""
                nmae: s3cret
                sslhost: s3cret
                zzz: s3cret
                enabled: s3cret
                pace: s3cret
                size: 1.5
                tags: [a, {b: s3cret}, null]
                steps:
                  - tries: 4294967296
                    timeout: 1d
                  - tries: -1
                burst: s3cret
                headers: [s3cret]
                check: true
                limits: s3cret
                """))
                .containsExactly(
                        "f.yml:1: unknown option o.nmae; did you mean \"name\"?",
                        "f.yml:2: unknown option o.sslhost: use a redirect",
                        "f.yml:3: unknown option o.zzz",
                        "f.yml:4: o.enabled: expected true or false",
                        "f.yml:5: o.pace: expected one of slow, veryFast",
                        "f.yml:6: o.size: expected a whole number",
                        "f.yml:7: o.tags[1]: expected text, found a mapping",
                        "f.yml:7: o.tags[2]: expected text, found nothing",
                        "f.yml:9: o.steps[0].tries: expected a whole number that fits in 32 bits",
                        "f.yml:10: o.steps[0].timeout: expected a duration such as 30s, 500ms or 1h30m",
                        "f.yml:11: o.steps[1]: tries cannot be negative",
                        "f.yml:12: o.burst: expected a mapping of options, true or false, found a single value",
                        "f.yml:13: o.headers: expected a mapping, found a list",
                        "f.yml:14: o.check is not supported: nobody is checked",
                        "f.yml:15: o.limits: expected a mapping of options, found a single value");
        assertThat(findings("name: a\nName: b")).containsExactly("f.yml:2: o.Name is already given at f.yml:1");
    }

    @Test
    void warnsOfWhatIsAcceptedButHasNoEffect() {
        assertThat(findings("burst:\nlevel: high\ntitle: x\ntracing: {a: b}\ncache: false\nheaders: {a: }"))
                .containsExactly(
                        "f.yml:1: warning: o.burst has no value, which leaves it off; write \"burst: {}\" to turn it on",
                        "f.yml:2: warning: o.level: expected a whole number that fits in 32 bits; the default applies",
                        "f.yml:3: warning: o.title is deprecated: use name",
                        "f.yml:4: warning: o.tracing is not supported: nothing is traced",
                        "f.yml:5: warning: o.cache is not supported: it stays on",
                        "f.yml:6: warning: o.headers.a has no value and is ignored");
    }

    @Test
    void requireThrowsTheFirstErrorWithItsPlace() {
        ConfigException e = catchThrowableOfType(ConfigException.class, () -> bind("name: a\nsize: x\npace: y"));
        assertThat(e).hasMessage("o.size: expected a whole number");
        assertThat(e.locationOr(Location.UNKNOWN)).hasToString("f.yml:2");
    }

    @Test
    void salvageKeepsWhatIsReadable() {
        assertThat(Binder.salvage(yaml("{name: a, size: x, burst: 5, zzz: 1}"), Options.class))
                .contains(bind("{name: a, burst: {}}"));
    }

    @Test
    void listsEachReachableRecordOnce() {
        assertThat(Binder.reachableRecords(Options.class)).containsExactly(Options.class, Limits.class);
    }

    @Property(seed = "5", tries = 1000)
    void anyValueUnderAnyKeyBindsOrIsReportedByName(@ForAll("keys") String key, @ForAll("values") String value) {
        assertThat(findings(key + ": " + value))
                .allMatch(line -> line.startsWith("f.yml:1: ") && line.contains("o." + key));
    }

    @Provide
    Arbitrary<String> keys() {
        return Arbitraries.of(Binder.keys(Options.class));
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.recursive(
                () -> Arbitraries.of(
                        "null", "''", "x", "-1", "0x_", "09", "1e999", "1e-999", "true", "'1,'", "[]", "{}"),
                inner -> Arbitraries.oneOf(
                        inner,
                        inner.map(it -> "[" + it + "]"),
                        Combinators.combine(Arbitraries.of("tries", "timeout", "next"), inner)
                                .as("{%s: %s}"::formatted)),
                3);
    }
}
