package dev.gatehouse.common.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RulePriorityTest {
    @Test
    void defaultsToTheLengthInBytes() {
        assertThat(RulePriority.of("a@file", "Path(`/é`)", 0)).isEqualTo(11);
        assertThat(RulePriority.of("a@file", "Path(`/é`)", -3)).isEqualTo(-3);
    }

    @Test
    void keepsTheHighestNumbersForInternalRouters() {
        long highest = 9_223_372_036_854_774_807L;

        assertThat(RulePriority.of("a@file", "", highest)).isEqualTo(highest);
        assertThat(RulePriority.of("a@internal", "", highest + 1)).isEqualTo(highest + 1);
        assertThatThrownBy(() -> RulePriority.of("a@file", "", highest + 1)).hasMessageContaining("above the maximum");
    }
}
