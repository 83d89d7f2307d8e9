package dev.gatehouse.gateway.provider.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import at.favre.lib.crypto.bcrypt.BCrypt;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.function.Call;
import dev.gatehouse.common.template.function.TemplateFunction;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Utf8;

/** Sprig's password hashes, with which a file makes basicAuth users from the environment. Each draws a new salt. */
final class PasswordFunctions {
    static final TemplateFunction BCRYPT = TemplateFunction.of(1, call -> hash(call, 0));
    static final TemplateFunction HTPASSWD = TemplateFunction.of(2, PasswordFunctions::htpasswd);

    private static final int COST = 10;
    private static final int MAX_PASSWORD_BYTES = 72;
    private static final int MAX_HASHES = 100;

    private PasswordFunctions() {}

    private static String htpasswd(Call call) {
        if (call.string(0).contains(":")) {
            throw new ConfigException("a user name cannot contain a colon");
        }
        return call.string(0) + ":" + hash(call, 1);
    }

    private static String hash(Call call, int argument) {
        byte[] password = Utf8.encode(call.string(argument));
        if (password.length == 0) {
            // Nearly always an unset variable, and the result would let anyone in.
            throw new ConfigException("the password is empty");
        }
        if (password.length > MAX_PASSWORD_BYTES) {
            throw new ConfigException("the password is longer than " + MAX_PASSWORD_BYTES + " bytes");
        }
        call.budget().spend(Budget.MAX_STEPS / (MAX_HASHES + 1));
        return new String(BCrypt.withDefaults().hash(COST, password), US_ASCII);
    }
}
