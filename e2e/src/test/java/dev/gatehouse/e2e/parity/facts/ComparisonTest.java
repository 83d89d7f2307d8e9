package dev.gatehouse.e2e.parity.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.wire.Field;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private final Comparison plain = new Comparison(List.of());

    @Test
    void orderCountsOnlyWithinOneName() {
        Facts reference = headers("A: 1", "B: 1", "A: 2");

        assertThat(plain.problems(reference, headers("B: 1", "A: 1", "A: 2"), List.of()))
                .isEmpty();
        assertThat(plain.problems(reference, headers("A: 2", "A: 1", "B: 1"), List.of()))
                .containsExactly("  header.a: '1' -> '2'", "  header.a#2: '2' -> '1'");
    }

    @Test
    void letterCaseIsOneFact() {
        assertThat(plain.problems(headers("Etag: 1", "X-B3-Id: 1"), headers("ETag: 1", "x-b3-id: 1"), List.of()))
                .containsExactly("  spelling: absent -> 'ETag x-b3-id'");
    }

    @Test
    void onlyThePresentDateIsHidden() {
        String now = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
                .format(ZonedDateTime.now(ZoneOffset.UTC));

        assertThat(plain.problems(headers("Date: " + now), headers("Date: Mon, 01 Jan 2024 00:00:00 GMT"), List.of()))
                .containsExactly("  header.date: '<now>' -> 'Mon, 01 Jan 2024 00:00:00 GMT'");
    }

    @Test
    void longValuesDifferByChecksum() {
        String start = "A: " + "x".repeat(1000);

        assertThat(plain.problems(headers(start + "1"), headers(start + "2"), List.of()))
                .hasSize(1);
    }

    @Test
    void aDeclaredDifferenceMustHaveItsValueAndCoversNothingElse() {
        List<Difference> declared = List.of(new Difference("row", Map.of("header.a", "2"), Map.of()));

        assertThat(plain.problems(headers("A: 1", "B: 1"), headers("A: 3"), declared))
                .containsExactly("  header.a: '1' -> '3' (declared: '2')", "  header.b: '1' -> absent");
    }

    @Test
    void aGeneralDifferenceIsNarrowedByTraefiksValueAndMustBeMet() {
        Comparison comparison = new Comparison(
                List.of(new Difference("row", Collections.singletonMap("*.coding", null), Map.of("*.coding", "gzip"))));

        assertThat(comparison.problems(headers("Coding: br"), headers(), List.of()))
                .hasSize(1);
        assertThat(comparison.generalDifferencesNotMet()).hasSize(1);
        assertThat(comparison.problems(headers("Coding: gzip"), headers(), List.of()))
                .isEmpty();
        assertThat(comparison.generalDifferencesNotMet()).isEmpty();
    }

    @Test
    void aRowIsFoundByItsAnchorOrFirstCell() {
        CompatibilityPage page = new CompatibilityPage("""
                Prose that mentions <a id="prose"></a>.
                | <a id="anchored"></a>Some topic | mentioned |
                | `first-cell` | text |
                """);

        assertThat(List.of("anchored", "first-cell", "first", "mentioned", "prose"))
                .filteredOn(page::hasRow)
                .containsExactly("anchored", "first-cell");
    }

    private static Facts headers(String... lines) {
        Facts facts = new Facts();
        facts.putFields("header", Field.parseAll(List.of(lines)));
        facts.putSpelling(Field.parseAll(List.of(lines)));
        return facts;
    }
}
