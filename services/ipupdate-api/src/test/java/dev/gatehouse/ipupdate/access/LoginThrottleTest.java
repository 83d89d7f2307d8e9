package dev.gatehouse.ipupdate.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.ipupdate.access.LoginThrottle.Verdict;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
    private static final IpAddress GUESSER = IpAddress.parse("2001:db8::1");

    private final AtomicLong now = new AtomicLong();
    private final LoginThrottle throttle = new LoginThrottle(now::get);

    @BeforeEach
    void useUpTheAllowance() {
        for (int i = 0; i < LoginThrottle.ALLOWED_FAILURES; i++) {
            assertThat(throttle.fail(GUESSER)).isEqualTo(new Verdict(0, true));
        }
    }

    @Test
    void aSourceIsThrottledUntilItsMinuteEnds() {
        assertThat(throttle.fail(GUESSER)).isEqualTo(new Verdict(60, true));
        now.set(Duration.ofMillis(59_500).toNanos());
        assertThat(throttle.fail(GUESSER)).isEqualTo(new Verdict(1, false));
        now.set(LoginThrottle.WINDOW.toNanos());
        assertThat(throttle.fail(GUESSER)).isEqualTo(new Verdict(0, true));
    }

    @Test
    void anIpv6NetworkIsOneSource() {
        assertThat(throttle.fail(IpAddress.parse("2001:db8::2")).retryAfterSeconds())
                .isPositive();
        assertThat(throttle.fail(IpAddress.parse("2001:db8:0:1::1")).retryAfterSeconds())
                .isZero();
    }

    @Test
    void theLongestSilentSourceIsForgottenWhenTheTableIsFull() {
        for (int i = 0; i < LoginThrottle.MAX_SOURCES; i++) {
            throttle.fail(new IpAddress(i + 1, 0));
        }

        assertThat(throttle.fail(GUESSER).retryAfterSeconds()).isZero();
    }
}
