package dev.gatehouse.gateway.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.rule.http.HttpRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RoutingManualTest {
    @Test
    void everyRuleInTheManualCompilesWithoutAWarning() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("gatehouse.root"), "docs", "routing.md"));
        int v2From = manual.indexOf("With `ruleSyntax: v2`");
        int v2To = manual.indexOf("## Priority");
        Matcher examples = Pattern.compile("``([A-Z].*?\\))``|rule: (.*)").matcher(manual);

        assertThat(examples.results()).hasSizeGreaterThan(10).allSatisfy(example -> {
            String rule = example.group(1) != null ? example.group(1) : example.group(2);
            RuleSyntax syntax = example.start() > v2From && example.start() < v2To ? RuleSyntax.V2 : RuleSyntax.V3;
            assertThat(HttpRule.parse(rule, syntax).warnings()).isEmpty();
        });
    }
}
