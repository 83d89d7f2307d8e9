package dev.gatehouse.common.url;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class QueryTest {
    @Test
    void decodesNamesAndValuesInOrder() {
        Query query = Query.parse("b=1&&flag&b=x+y%2B=&caf%C3%A9=%26&=v");

        assertThat(query.names()).containsExactly("b", "flag", "café", "");
        assertThat(query.values("b")).containsExactly("1", "x y+=");
        assertThat(query.values("flag")).containsExactly("");
        assertThat(query.values("café")).containsExactly("&");
        assertThat(query.values("absent")).isEmpty();
    }

    @Test
    void leavesOutOnlyTheBrokenPairs() {
        assertThat(Query.parse("a=%zz&b=1;c=2&d=%4&ok=1").names()).containsExactly("ok");
        assertThat(Query.parse(null).names()).isEmpty();
    }

    @Test
    void encodesAsGoDoes() {
        assertThat(Query.encode("a b+%20/~*é")).isEqualTo("a+b%2B%2520%2F~%2A%C3%A9");
    }

    @Property(seed = "1")
    void readsWhatItWrote(@ForAll @CharRange(from = 0, to = 255) @StringLength(max = 12) String wire) {
        String text = WireText.toText(wire);

        assertThat(Query.parse(Query.encode(text) + "=" + Query.encode(text)).values(text))
                .containsExactly(text);
        assertThat(WireText.toWire(text)).isEqualTo(wire);
    }
}
