package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.gateway.http.Headers;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Content security policies with {@code $NONCE} in them, which stands for a new random value in each response. */
final class NoncedPolicies {
    static final String ENFORCED = "Content-Security-Policy";
    static final String REPORT_ONLY = "Content-Security-Policy-Report-Only";

    private static final String PLACEHOLDER = "$NONCE";
    private static final int NONCE_BYTES = 16;

    private final SecureRandom random = new SecureRandom();
    private final List<Policy> policies;

    private record Policy(String header, String template) {}

    private NoncedPolicies(List<Policy> policies) {
        this.policies = policies;
    }

    /** Moves the policies that need a nonce out of the fixed headers; null if there are none. */
    static @Nullable NoncedPolicies takeFrom(Map<String, String> edits) {
        List<Policy> policies = new ArrayList<>();
        for (String header : List.of(ENFORCED, REPORT_ONLY)) {
            String value = edits.get(header);
            if (value != null && value.contains(PLACEHOLDER)) {
                edits.remove(header);
                policies.add(new Policy(header, value));
            }
        }
        return policies.isEmpty() ? null : new NoncedPolicies(policies);
    }

    void apply(Headers headers) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        String source = "'nonce-" + Base64.getEncoder().withoutPadding().encodeToString(nonce) + "'";
        for (Policy policy : policies) {
            headers.set(policy.header(), policy.template().replace(PLACEHOLDER, source));
        }
    }
}
