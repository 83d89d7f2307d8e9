package dev.gatehouse.common.config.staticconfig;

import java.io.IOException;

/** The only way in which loading touches the file system. */
@FunctionalInterface
public interface ConfigFiles {
    /** The content of a file. Throws {@link java.nio.file.NoSuchFileException} if there is none at that path. */
    byte[] read(String path) throws IOException;
}
