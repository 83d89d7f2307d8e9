package dev.gatehouse.gateway.build;

import dev.gatehouse.gateway.state.Generation;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;

/**
 * The surroundings of one named object while it is built. A builder throws a {@code ConfigException} to refuse the
 * object; the compiler adds its name and place to the message.
 *
 * @param name the object's full name, such as {@code auth@file}
 * @param warnings reports against this object
 */
public record BuildContext(String name, Generation state, FileSource files, Consumer<String> warnings) {
    /** The full name of something this object refers to: a bare name belongs to the same provider. */
    public String qualify(String reference) {
        int at = name.lastIndexOf('@');
        return at < 0 || reference.indexOf('@') >= 0 ? reference : reference + name.substring(at);
    }

    public void warn(String message) {
        warnings.accept(message);
    }

    public byte[] readFile(String path) {
        try {
            return files.read(path);
        } catch (NoSuchFileException e) {
            throw new UnresolvedReference("cannot read " + path + ": no such file");
        } catch (AccessDeniedException e) {
            throw new UnresolvedReference("cannot read " + path + ": permission denied");
        } catch (IOException e) {
            throw new UnresolvedReference("cannot read " + path + ": " + e.getMessage());
        }
    }
}
