package dev.gatehouse.ipupdate.app;

import dev.gatehouse.ipupdate.config.ConfigReader;
import dev.gatehouse.service.boot.Service;
import io.quarkus.runtime.annotations.QuarkusMain;

/** {@code gatehouse ipupdate-api}. */
@QuarkusMain
public final class Main {
    private static final int MANAGEMENT_PORT = 9184;
    private static final String SUMMARY = """
            Keeps an allow-list up to date with addresses that move. POST /update-ip admits an address, GET /entries
            lists them, and DELETE /entries/NAME removes one. The list is in a dynamic configuration file, or in Redis.
            """;

    private Main() {}

    public static void main(String[] arguments) {
        new Service("ipupdate-api", SUMMARY, MANAGEMENT_PORT, ConfigReader.SETTINGS).run(arguments, ConfigReader::read);
    }
}
