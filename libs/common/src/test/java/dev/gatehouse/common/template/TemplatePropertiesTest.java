package dev.gatehouse.common.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.template.function.Functions;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TemplatePropertiesTest {
    @Property(seed = "1", tries = 3000)
    void anyTextRendersOrFailsWithOneOfItsLines(@ForAll("soup") String template) {
        rendersOrFailsWithALine(template);
    }

    @Property(seed = "2", tries = 6000)
    void anyCallRendersOrFailsWithALine(@ForAll("calls") String template) {
        rendersOrFailsWithALine(template);
    }

    @Property(seed = "3", tries = 300)
    void encodingsRoundTrip(@ForAll("texts") String text) {
        assertThat(Templates.render("{{ " + render("{{ quote . }}", text) + " }}")
                        .text())
                .isEqualTo(text);
        assertThat(render("{{ toJson . | mustFromJson }}", text)).isEqualTo(text);
        assertThat(render("{{ b64enc . | b64dec }}", text)).isEqualTo(text);
    }

    @Property(seed = "4", tries = 300)
    void aPrintedFloatReadsBackAsItself(@ForAll long bits) {
        double number = Double.longBitsToDouble(bits);
        if (Double.isFinite(number)) {
            assertThat(Double.parseDouble(render("{{ . }}", number))).isEqualTo(number);
            assertThat(Double.parseDouble(render("{{ toJson . }}", number))).isEqualTo(number);
        }
    }

    @Provide
    Arbitrary<String> soup() {
        List<String> pieces = List.of(
                ("{{~{{~}}~}}~{{- ~ -}}~ ~ ~\n~if ~else~end~range ~with ~define ~template ~block ~break~$x~$~:=~=~,~|~(~)"
                                + "~.~.Name~1~0x~e~i~-~\"~\"a\"~'~`~\\~\\u12~/*~*/~print ~nil~é~{{end}}~{{else}}~{{if 1}}~{{range 2}}")
                        .split("~"));
        return Arbitraries.of(pieces).list().ofMaxSize(12).map(parts -> "{{" + String.join("", parts) + "}}");
    }

    @Provide
    Arbitrary<String> calls() {
        Arbitrary<String> argument =
                Arbitraries.of(("\"\"~\"a,b\"~\"😀\\xff\"~\"%[2]*.*q%#v%\"~\"$1(\"~0~1~-1~3~9223372036854775807"
                                + "~-9223372036854775808~1.5~1e308~2i~true~nil~list~(list nil 1)~.Tags~.Labels~.Extra~.")
                        .split("~"));
        return Combinators.combine(
                        Arbitraries.of(new TreeSet<>(Functions.STANDARD.names())),
                        argument.list().ofMaxSize(3))
                .as((name, arguments) -> "{{ " + name + " " + String.join(" ", arguments) + " }}");
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.strings().ascii(), Arbitraries.strings().withCharRange('\0', '\ud7ff'))
                .map(text -> text + "😀");
    }

    private static void rendersOrFailsWithALine(String template) {
        int lines = template.split("\n", -1).length;
        try {
            assertThat(Templates.render(template).sourceLine(1)).isBetween(1, lines);
        } catch (ConfigException refused) {
            assertThat(refused.locationOr(Location.UNKNOWN).line()).isBetween(1, lines);
        }
    }

    private static String render(String template, Object data) {
        return Template.parse("t", template, TemplateOptions.DEFAULT)
                .render(data, Map.of())
                .text();
    }
}
