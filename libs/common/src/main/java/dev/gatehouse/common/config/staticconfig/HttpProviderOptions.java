package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options under {@code providers.http}.
 *
 * @param pollTimeout for a whole poll, with its redirects; zero or less stands for the longest allowed
 * @param maxResponseBodySize in bytes; below zero, only the bound on every document holds
 */
public record HttpProviderOptions(
        String endpoint,
        @Default("5s") Duration pollInterval,
        @Default("5s") Duration pollTimeout,
        Map<String, String> headers,
        @Nullable ProviderTls tls,
        @Default("-1") long maxResponseBodySize) {
    public HttpProviderOptions {
        if (endpoint.isBlank()) {
            throw new ConfigException("endpoint is missing; give the URL of the configuration");
        }
        if (pollInterval.isNegative() || pollInterval.isZero()) {
            throw new ConfigException("pollInterval must be above zero");
        }
    }

    @Override
    public String toString() {
        return "HttpProviderOptions[hidden]";
    }
}
