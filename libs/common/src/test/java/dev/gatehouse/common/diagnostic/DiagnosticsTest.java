package dev.gatehouse.common.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    @Test
    void warningsAreMarkedAndRepeatsDropped() {
        Diagnostics diagnostics = new Diagnostics();
        diagnostics.warning(new Location("--api", 0), "unused");
        diagnostics.warning(new Location("--api", 0), "unused");

        assertThat(diagnostics.all()).map(Diagnostic::toString).containsExactly("--api: warning: unused");
        assertThat(diagnostics.hasErrors()).isFalse();
    }

    @Property(seed = "1", tries = 20)
    void errorsNameFileAndLine(@ForAll @IntRange(min = 1) int line) {
        Diagnostics diagnostics = new Diagnostics();
        diagnostics.error(new Location("a.yml", line), "broken");

        assertThat(diagnostics.all().get(0)).hasToString("a.yml:" + line + ": broken");
    }
}
