package dev.gatehouse.common.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GoDurationTest {
    @ParameterizedTest
    @CsvSource({
        "0, PT0S",
        "-0, PT0S",
        "1h30m, PT1H30M",
        "1.5h, PT1H30M",
        ".5s, PT0.5S",
        "+5.s, PT5S",
        "-1m1ms, -PT1M0.001S",
        "3µs2us1ns, PT0.000005001S",
        "1.9ns, PT0.000000001S",
        "2562047h, PT2562047H"
    })
    void readsWhatGoReads(String text, Duration expected) {
        assertThat(GoDuration.parse(text)).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "5", "s", ".s", "1d", "1S", "1 s", "1h-1m", "1h30", "1e3s", "2562048h"})
    void refusesWhatGoRefuses(String text) {
        assertThat(GoDuration.parse(text)).isEmpty();
    }

    @Property(seed = "4", tries = 300)
    void partsAddUp(@ForAll @LongRange(min = 0, max = Long.MAX_VALUE) long nanos) {
        Duration d = Duration.ofNanos(nanos);
        String text = String.format(
                Locale.ROOT, "%dh%dm%d.%09ds", d.toHours(), d.toMinutesPart(), d.toSecondsPart(), d.toNanosPart());
        assertThat(GoDuration.parse(text)).contains(d);
        assertThat(GoDuration.parse("-" + text)).contains(d.negated());
    }
}
