package dev.gatehouse.gateway.quarkus;

import java.io.IOException;

/** What runs while the management port is open, and what that port reports on. */
public interface Workload {
    /** Returns when the process should end. The message of an {@link IOException} is shown as the cause. */
    void run(ManagementPort port) throws IOException, InterruptedException;

    boolean isReady();
}
