package dev.gatehouse.e2e.bench.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsTest {
    private static final String H2LOAD = """
            Application protocol: h2
            requests: 200 total, 264 started, 200 done, 200 succeeded, 0 failed, 0 errored, 0 timeout
            status codes: 200 2xx, 0 3xx, 0 4xx, 0 5xx
            """;

    @Test
    void processorTimeIsUserPlusSystemWhateverTheProcessIsCalled() throws IOException {
        String stat = "7 (a) b 1 2) S 1 7 7 0 -1 4194304 80 0 0 0 250 50 9 9 20 0 1 0 100 2000 300\n";

        assertThat(Usage.parse(stat, "VmHWM:\t 9999 kB\nVmRSS:\t 2048 kB\n")).isEqualTo(new Usage(3, 2));
    }

    @Test
    void wrkCountsOnlyWithoutErrors() throws IOException {
        assertThat(Wrk.parse("result 500 2000000 1500 errors 0")).isEqualTo(new Load(500, 2, 1.5));
        assertThatIOException().isThrownBy(() -> Wrk.parse("result 500 2000000 1500 errors 1"));
        assertThatIOException().isThrownBy(() -> Wrk.parse("unable to connect"));
    }

    @Test
    void h2loadsPercentileComesFromItsLog() throws IOException {
        Stream<String> log = IntStream.range(0, 200).mapToObj(i -> "1700000000\t200\t" + (200 - i) * 1000);

        assertThat(H2load.parse(H2LOAD, log, 2)).isEqualTo(new Load(200, 2, 198));
    }

    @ParameterizedTest
    @CsvSource({"0 failed,10 failed", "0 errored,1 errored", "0 3xx,10 3xx", "0 5xx,1 5xx", "h2,http/1.1"})
    void h2loadCountsOnlyWithoutErrors(String good, String bad) {
        assertThatIOException().isThrownBy(() -> H2load.parse(H2LOAD.replace(good, bad), Stream.of(), 2));
    }
}
