package dev.gatehouse.merge.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.document.Sequence;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MergePropertiesTest {
    private static final Location HERE = Location.UNKNOWN;

    @Property(seed = "17", tries = 300)
    void nothingOfThePrimaryIsLost(@ForAll("documents") Node primary, @ForAll("documents") Node secondary) {
        assertThat(holds(merge(primary, secondary).document(), primary)).isTrue();
    }

    @Property(seed = "17", tries = 300)
    void whatTheSecondaryLosesIsAConflict(@ForAll("documents") Node primary, @ForAll("documents") Node secondary) {
        Merge.Result result = merge(primary, secondary);
        assertThat(result.conflicts().stream().noneMatch(each -> each.kind() == Conflict.Kind.OVERRIDDEN))
                .isEqualTo(holds(result.document(), secondary));
    }

    @Property(seed = "17", tries = 300)
    void anEmptySourceChangesNothingAndACopyConflictsWithNothing(@ForAll("documents") Node document) {
        Node nothing = new Mapping(List.of(), HERE);
        assertThat(merge(document, nothing).document()).isEqualTo(document);
        assertThat(merge(nothing, document).document()).isEqualTo(document);
        assertThat(merge(document, document).conflicts()).isEmpty();
    }

    @Property(seed = "17", tries = 300)
    void threeSourcesMergeAsTwoServicesInARow(
            @ForAll("documents") Node first, @ForAll("documents") Node second, @ForAll("documents") Node third) {
        assertThat(Json.canonical(merge(first, second, third).document()))
                .isEqualTo(Json.canonical(
                        merge(merge(first, second).document(), third).document()));
    }

    @Property(seed = "17", tries = 300)
    void theOutputReadsBackAsJsonAndAsYaml(@ForAll("documents") Node document, @ForAll("texts") String text) {
        Node written = new Sequence(List.of(document, new Scalar(text, HERE)), HERE);
        String json = new String(Json.write(written), UTF_8);
        assertThat(Format.JSON.parseAll(json, "")).containsExactly(written);
        assertThat(Format.YAML.parseAll(json, "")).containsExactly(written);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.integers().between(0, 0xFF),
                        Arbitraries.of(0x2028, 0x2029, 0xFEFF, 0xFFFE, 0xFFFF, 0x1F600))
                .map(Character::toString)
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }

    /** Few keys and few values, so that documents collide. */
    @Provide
    Arbitrary<Node> documents() {
        return objects(3);
    }

    private static Arbitrary<Node> objects(int depth) {
        return Arbitraries.maps(Arbitraries.of("a", "b", "c"), values(depth - 1))
                .ofMaxSize(3)
                .map(map -> new Mapping(
                        map.entrySet().stream()
                                .map(entry -> new Mapping.Entry(entry.getKey(), HERE, entry.getValue()))
                                .toList(),
                        HERE));
    }

    private static Arbitrary<Node> values(int depth) {
        Arbitrary<Node> leaves = Arbitraries.of(
                new Empty(HERE),
                new Scalar("1", HERE),
                new Scalar("1", Scalar.Kind.NUMBER, HERE),
                new Scalar("1.50", Scalar.Kind.NUMBER, HERE),
                new Scalar("true", Scalar.Kind.BOOLEAN, HERE));
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<Node> lists = values(depth - 1).list().ofMaxSize(3).map(items -> new Sequence(items, HERE));
        return Arbitraries.oneOf(leaves, lists, objects(depth));
    }

    private static Merge.Result merge(Node... documents) {
        return Merge.of(IntStream.range(0, documents.length)
                .mapToObj(i -> new Merge.Layer("s" + i, documents[i]))
                .toList());
    }

    private static boolean holds(Node whole, Node part) {
        if (whole instanceof Mapping big && part instanceof Mapping small) {
            return small.entries().stream()
                    .allMatch(entry ->
                            Stream.ofNullable(big.get(entry.key())).anyMatch(value -> holds(value, entry.value())));
        }
        if (whole instanceof Sequence big && part instanceof Sequence small) {
            return big.items().stream()
                    .map(Json::canonical)
                    .toList()
                    .containsAll(small.items().stream().map(Json::canonical).toList());
        }
        return whole.equals(part);
    }
}
