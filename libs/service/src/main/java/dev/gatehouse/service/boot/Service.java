package dev.gatehouse.service.boot;

import dev.gatehouse.common.process.OneLine;
import dev.gatehouse.common.process.Version;
import dev.gatehouse.service.settings.ListenAddress;
import dev.gatehouse.service.settings.Setting;
import dev.gatehouse.service.settings.SettingException;
import dev.gatehouse.service.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The command line of a REST service. Its {@code @QuarkusMain} class calls {@link #run}, and its beans get the result
 * from {@link #config}. The management port serves the service's resource {@code openapi.yaml} at {@code /q/openapi}.
 *
 * @param name as in {@code gatehouse NAME}
 * @param summary the paragraph that the help text starts with
 */
public record Service(String name, String summary, int managementPort, List<Setting> settings) {
    private static final int FAILED = 1;
    private static final int USAGE_ERROR = 2;

    /**
     * Serves until SIGTERM or SIGINT, and ends the process: with 0 then, with 2 for a {@link SettingException}, and
     * with 1 if the service cannot start. An exception from a startup observer is shown as one line.
     */
    public void run(String[] arguments, Function<Settings, ServiceConfig> configure) {
        int status = serve(List.of(arguments), configure);
        System.out.flush();
        System.err.flush();
        // After a signal the JVM is already on its way out, with 128 plus the signal's number. Only halt overrides it.
        Runtime.getRuntime().halt(status);
    }

    /** What {@link #run} made of the settings. */
    public static <T extends ServiceConfig> T config(Class<T> type) {
        return type.cast(Application.launch().config());
    }

    private int serve(List<String> arguments, Function<Settings, ServiceConfig> configure) {
        Setting host = Setting.of(
                        "--management-host", "QUARKUS_MANAGEMENT_HOST", "HOST", "The address of the management port.")
                .orElse(ListenAddress.ANY_HOST);
        Setting port = Setting.of(
                        "--management-port",
                        "QUARKUS_MANAGEMENT_PORT",
                        "PORT",
                        "Serves /q/health/live, /q/health/ready, /q/metrics and /q/openapi.")
                .orElse(String.valueOf(managementPort));
        List<Setting> all = new ArrayList<>(settings);
        all.addAll(List.of(host, port));
        if (asksFor(arguments, "help", "-h")) {
            System.out.print("Usage: gatehouse " + name + " [FLAG...]\n\n" + summary.strip()
                    + "\n\nEach setting is a flag, or else a variable:\n");
            all.forEach(setting -> System.out.print(setting.describe()));
            return 0;
        }
        if (asksFor(arguments, "version", "-V")) {
            System.out.println("Gatehouse " + Version.NUMBER);
            return 0;
        }
        Application.Launch launch;
        try {
            Settings given = Settings.read(all, arguments, System.getenv());
            ListenAddress management = new ListenAddress(given.text(host), given.integer(port, 0, 65_535));
            launch = new Application.Launch(name, configure.apply(given), management);
            if (management.port() != 0
                    && management.port() == launch.config().listen().port()) {
                throw new SettingException(port.variable() + ": the service itself listens on that port");
            }
        } catch (SettingException e) {
            return fail(USAGE_ERROR, String.valueOf(e.getMessage()));
        }
        return Application.runToEnd(launch).map(cause -> fail(FAILED, cause)).orElse(0);
    }

    private static boolean asksFor(List<String> arguments, String word, String shortFlag) {
        return arguments.indexOf(word) == 0 || arguments.contains("--" + word) || arguments.contains(shortFlag);
    }

    private int fail(int status, String cause) {
        System.err.println(OneLine.of("gatehouse " + name + ": " + cause));
        return status;
    }
}
