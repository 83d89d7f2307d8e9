package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.http.TlsSession;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LineFormatTest {
    private static final ZoneId INDIA = ZoneId.of("Asia/Kolkata");
    private static final String ESCAPED = "(?:[^\"\\\\\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}]|\\\\[\"\\\\]|\\\\x[0-9a-f]{2})";

    private final LineFormat json = LineFormat.of(Entries.options("format=json"), INDIA);
    private final LineFormat common = LineFormat.of(Entries.options(), INDIA);

    private static String line(LineFormat format, Entry entry) {
        StringBuilder out = new StringBuilder();
        format.append(entry, out);
        return out.toString();
    }

    private static String line(String... flags) {
        return line(LineFormat.of(Entries.options(flags), INDIA), Entries.withText("x"));
    }

    @Provide
    Arbitrary<String> clientBytes() {
        Arbitrary<String> anyByte =
                Arbitraries.chars().range((char) 0, (char) 0xff).map(String::valueOf);
        Arbitrary<String> awkward = Arbitraries.of(
                        0x22, 0x5c, 0x0a, 0x0d, 0x85, 0xe9, 0x2028, 0x2029, 0x1f480, 0x3a, 0x5b)
                .map(point -> WireText.toWire(Character.toString(point)));
        return Arbitraries.oneOf(anyByte, awkward)
                .list()
                .ofMinSize(1)
                .ofMaxSize(20)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 500)
    void jsonAlwaysParsesAndKeepsTheText(@ForAll("clientBytes") String wire) {
        String line = line(json, Entries.withText(wire));
        String text = WireText.toText(wire).replaceAll("\\p{Cs}", Character.toString(0xfffd));

        assertThat(line).doesNotContainPattern("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}]");
        assertThat(JsonLine.parse(line))
                .containsEntry("RequestPath", text)
                .containsEntry("RequestAddr", text)
                .containsEntry("ClientHost", text)
                .containsEntry("ClientUsername", text)
                .containsEntry("request_User-Agent", text);
    }

    @Property(seed = "2", tries = 500)
    void clfIsOneLineFromWhichTheBytesCanBeRead(@ForAll("clientBytes") String wire) {
        String line = line(common, Entries.withText(wire));
        Matcher fields = Pattern.compile(
                        "(" + ESCAPED + "+) - \\1 \\[04/Mar/2026:23:30:05 \\+0000] \"GET \\1 HTTP/2.0\""
                                + " 200 4 \"\\1\" \"\\1\" 7 \"site@file\" \"http://app:80/\" 2500ms")
                .matcher(line);

        assertThat(fields.matches()).as(line).isTrue();
        String read = Pattern.compile("\\\\(?:x(..)|(.))")
                .matcher(WireText.toWire(fields.group(1)))
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 16))));
        assertThat(read).isEqualTo(wire);
    }

    @Test
    void clfTimeIsLocalOnceStartUtcIsDropped() {
        assertThat(line("format=genericCLF", "fields.names.startutc=drop"))
                .isEqualTo("x - x [05/Mar/2026:05:00:05 +0530] \"GET x HTTP/2.0\" 200 4 \"x\" \"x\"");
    }

    @Test
    void droppedFieldsLeaveDashesInClf() {
        assertThat(line("fields.defaultMode=drop", "fields.names.DownstreamStatus=keep"))
                .isEqualTo("- - - [-] \"- - -\" 200 - \"x\" \"x\" - \"-\" \"-\" 0ms");
    }

    @Test
    void aFieldThatIsToBeRedactedIsNotShown() {
        assertThat(JsonLine.parse(line("format=json", "fields.names.ClientUsername=redact")))
                .containsKey("ClientHost")
                .doesNotContainKey("ClientUsername");
    }

    @Test
    void jsonHasTimesRatioAndTlsInTraefiksForm() {
        TlsSession tls = new TlsSession("a.test", "default", "TLSv1.3", "TLS_AES_128_GCM_SHA256", List.of());

        assertThat(JsonLine.parse(line(json, Entries.of(Entries.client(tls), "[::1]:8443"))))
                .containsEntry("StartUTC", "2026-03-04T23:30:05.01234Z")
                .containsEntry("StartLocal", "2026-03-05T05:00:05.01234+05:30")
                .containsEntry("time", "2026-03-05T05:00:07+05:30")
                .containsEntry("GzipRatio", 2.5)
                .containsEntry("ClientAddr", "[::1]:4000")
                .containsEntry("RequestHost", "::1")
                .containsEntry("RequestPort", "8443")
                .containsEntry("RequestScheme", "https")
                .containsEntry("TLSVersion", "1.3")
                .containsEntry("TLSCipher", "TLS_AES_128_GCM_SHA256")
                .doesNotContainKey("TLSClientSubject");
    }
}
