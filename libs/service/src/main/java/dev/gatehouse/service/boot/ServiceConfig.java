package dev.gatehouse.service.boot;

import dev.gatehouse.service.settings.ListenAddress;

/** A service's checked settings. */
public interface ServiceConfig {
    ListenAddress listen();
}
