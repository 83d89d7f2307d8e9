package dev.gatehouse.common.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final String MARK = Character.toString(0xFEFF);

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingWithOrWithoutAMark(String encoding) {
        for (String mark : List.of("", MARK)) {
            byte[] bytes = (mark + "a: é😀\r\nb: 2\rc: 3\n").getBytes(Charset.forName(encoding));
            assertThat(Text.decode(bytes, "f")).isEqualTo("a: é😀\nb: 2\nc: 3\n");
        }
    }

    @Test
    void namesTheLineOfBytesThatAreNotText() {
        byte[] latin1 = "a: 1\r\nb: 2\r\n# café\r\n".getBytes(StandardCharsets.ISO_8859_1);
        ConfigException e = catchThrowableOfType(ConfigException.class, () -> Text.decode(latin1, "f"));
        assertThat(e.locationOr(Location.UNKNOWN)).hasToString("f:3");
        assertThat(e).hasMessageContaining("not valid UTF-8");
    }

    @Test
    void refusesBrokenCharactersAndAFileTooLarge() {
        assertThatThrownBy(() -> Text.decode(new byte[] {0, 0, 0, 'a', 0, 0x11, 0, 0}, "f"))
                .hasMessageContaining("not valid UTF-32");
        assertThatThrownBy(() -> Text.decode(new byte[] {'a', 0, 'b'}, "f")).hasMessageContaining("not valid UTF-16LE");
        assertThatThrownBy(() -> Text.decode(new byte[DocumentLimits.MAX_SIZE + 1], "f"))
                .hasMessageContaining("32 MiB");
    }

    @Property(seed = "1", tries = 500)
    void anyBytesGiveTextWithoutCarriageReturnsOrALocatedError(@ForAll @Size(max = 12) byte[] bytes) {
        try {
            assertThat(Text.decode(bytes, "f")).doesNotContain("\r");
        } catch (ConfigException e) {
            assertThat(e.locationOr(Location.UNKNOWN).line()).isPositive();
        }
    }
}
