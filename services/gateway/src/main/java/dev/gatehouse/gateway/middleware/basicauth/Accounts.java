package dev.gatehouse.gateway.middleware.basicauth;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.crypto.macs.SipHash128;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/**
 * The users of a middleware, shared by all threads. Each remembers a keyed hash of the password it last accepted, so
 * only the first request of a user pays for bcrypt, and no stranger can push anyone out of that cache.
 */
final class Accounts {
    private final Map<String, Account> byName = new HashMap<>();
    private final List<PasswordHash> hashes;
    private final KeyParameter key;

    private static final class Account {
        private final PasswordHash hash;
        private volatile byte @Nullable [] lastAccepted;

        Account(PasswordHash hash) {
            this.hash = hash;
        }
    }

    Accounts(Map<String, PasswordHash> users) {
        users.forEach((name, hash) -> byName.put(name, new Account(hash)));
        this.hashes = List.copyOf(users.values());
        byte[] secret = new byte[16];
        new SecureRandom().nextBytes(secret);
        this.key = new KeyParameter(secret);
    }

    /** Whether these very credentials have been accepted before. Quick enough for an event loop. */
    boolean remembers(Credentials credentials) {
        byte[] offered = fingerprint(credentials.password());
        Account account = byName.get(credentials.user());
        return account != null && MessageDigest.isEqual(offered, account.lastAccepted);
    }

    /** Checks the password against its hash. Slow by design. */
    boolean verify(Credentials credentials) {
        // A browser sends its first requests together, and only one of them needs to pay.
        if (remembers(credentials)) {
            return true;
        }
        Account account = byName.get(credentials.user());
        byte[] password = credentials.password();
        PasswordHash hash = account != null ? account.hash : decoyFor(credentials.user());
        boolean matches = hash != null && hash.matches(password);
        if (!matches || account == null) {
            return false;
        }
        account.lastAccepted = fingerprint(password);
        return true;
    }

    /** An unknown name costs what some real one costs, and always the same, so time does not tell which names exist. */
    @Nullable
    PasswordHash decoyFor(String user) {
        int choice = Arrays.hashCode(fingerprint(user.getBytes(StandardCharsets.ISO_8859_1)));
        return hashes.isEmpty() ? null : hashes.get(Math.floorMod(choice, hashes.size()));
    }

    private byte[] fingerprint(byte[] secret) {
        SipHash128 mac = new SipHash128();
        mac.init(key);
        mac.update(secret, 0, secret.length);
        byte[] fingerprint = new byte[mac.getMacSize()];
        mac.doFinal(fingerprint, 0);
        return fingerprint;
    }
}
