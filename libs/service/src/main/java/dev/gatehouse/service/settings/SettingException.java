package dev.gatehouse.service.settings;

/** The service cannot start as it was told to. The message is one line that names the setting and the cause. */
public final class SettingException extends RuntimeException {
    public SettingException(String message) {
        super(message);
    }
}
