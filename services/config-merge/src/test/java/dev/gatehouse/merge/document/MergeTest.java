package dev.gatehouse.merge.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
    private static Merge.Result merge(String... yaml) {
        return Merge.of(IntStream.range(0, yaml.length)
                .mapToObj(i -> new Merge.Layer("s" + (i + 1), Documents.parse(yaml[i].getBytes(UTF_8), true)))
                .toList());
    }

    private static String text(Merge.Result result) {
        return new String(Json.write(result.document()), UTF_8).strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: {x: 1}          | a: {y: 2}               | {"a":{"x":1,"y":2}}   | ''
            a: 1               | a: 2                    | {"a":1}               | a overridden
            a: 1               | a: "1"                  | {"a":1}               | a overridden
            a: 0x10            | a: 16                   | {"a":16}              | ''
            a: null            | a: {x: 1}               | {"a":null}            | a overridden
            a: {x: 1}          | a: [1]                  | {"a":{"x":1}}         | a overridden
            a: [1, 2]          | a: [3, 1]               | {"a":[3,1,2]}         | a joined
            a: [1]             | a: ["1"]                | {"a":["1",1]}         | a joined
            a: [{x: 1, y: 2}]  | a: [{y: 2, x: 1}]       | {"a":[{"y":2,"x":1}]} | ''
            a: [1, 1]          | b: 1                    | {"a":[1,1],"b":1}     | ''
            rule: 1            | Rule: 2                 | {"rule":1,"Rule":2}   | Rule spelling
            """)
    void mergesTwo(String primary, String secondary, String merged, String conflicts) {
        Merge.Result result = merge(primary, secondary);
        assertThat(text(result)).isEqualTo(merged);
        assertThat(result.conflicts().stream()
                        .map(each -> each.path() + " " + each.kind().id())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(conflicts);
    }

    @Test
    void anEarlierSourceWinsAndALaterOnesItemsComeFirst() {
        Merge.Result result = merge("{l: [1], o: {a: 1}}", "{l: [2], o: 0, v: 2}", "{l: [3], o: {b: 3}, v: 3}");
        assertThat(text(result)).isEqualTo("{\"l\":[3,2,1],\"o\":{\"a\":1,\"b\":3},\"v\":2}");
        assertThat(result.conflicts()).contains(new Conflict("v", Conflict.Kind.OVERRIDDEN, List.of("s2", "s3")));
    }

    @Test
    void saysWhatALaterSourceDoesToAGuard() {
        Merge.Result result = merge("""
                http:
                  routers: {app: {middlewares: [auth]}}
                  middlewares: {office: {ipAllowList: {sourceRange: [10.0.0.0/8]}}}
                """, """
                http:
                  routers: {app: {middlewares: [strip]}, other: {}}
                  middlewares: {office: {ipAllowList: {sourceRange: [0.0.0.0/0], ipStrategy: {depth: 1}}}}
                """);
        assertThat(result.conflicts())
                .map(each -> each.path() + ": " + each.effect())
                .containsExactly(
                        "http.routers.app.middlewares: the middlewares of s2 run too, and before those of s1",
                        "http.middlewares.office.ipAllowList.sourceRange: "
                                + "an address that any of these sources lists is admitted",
                        "http.middlewares.office.ipAllowList.ipStrategy: s2 adds this to an object that s1 defines");
    }

    @Test
    void manyConflictsOfOneKindDoNotHideAnother() {
        String many = IntStream.range(0, 1500).mapToObj(i -> "k" + i + ": N\n").collect(Collectors.joining());
        Merge.Result result = merge(many.replace("N", "1") + "z: [1]", many.replace("N", "2") + "z: [2]");
        assertThat(result.conflictCount()).isEqualTo(1501);
        assertThat(result.conflicts())
                .hasSize(1001)
                .last()
                .extracting(Conflict::path)
                .isEqualTo("z");
    }
}
