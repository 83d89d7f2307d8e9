package dev.gatehouse.gateway.build;

import java.io.IOException;

/** The files that a configuration names, such as certificates and user lists. Compilation reads nothing else. */
@FunctionalInterface
public interface FileSource {
    byte[] read(String path) throws IOException;
}
