package dev.gatehouse.gateway.middleware.basicauth;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** Hashes made with htpasswd and openssl, and the headers that go with them. */
final class Logins {
    static final String PASSWORD = "open sesame";
    static final String BCRYPT_TAIL = "$04$K3UpG1RQu6g.Za7MXQkl2.ju3Tb5llVKpSuuxVy2D7NpmDr6J50tm";
    static final String BCRYPT = "$2y" + BCRYPT_TAIL;
    static final String APR1 = "$apr1$SeJ5vSG9$kFBLa73zgUgSyN.0nnBZl.";
    static final String MD5 = "$1$VPhMjpdk$cBWVSN050IOZlTD2gvRkS0";
    static final String SHA1 = "{SHA}W8r/fyL/UzygmbNAjq2HbA67qac=";
    static final String OF_NO_PASSWORD = "$2y$04$qrtC1hfxEDogL51Sz0LNouFf10iF60JCnV1g8I8FA5x7hVXSnrURi";

    private Logins() {}

    static String value(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    static String header(String user, String password) {
        return "Authorization: " + value(user, password);
    }

    static Credentials credentials(String user, String password) {
        return Credentials.parse(value(user, password));
    }
}
