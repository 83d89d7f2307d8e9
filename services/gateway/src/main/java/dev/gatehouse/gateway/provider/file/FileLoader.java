package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.config.dynamic.DynamicMerger;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Text;
import dev.gatehouse.common.template.Rendered;
import dev.gatehouse.common.template.Template;
import dev.gatehouse.common.template.TemplateOptions;
import dev.gatehouse.common.template.UnsetVariable;
import dev.gatehouse.common.template.function.SplitFunctions;
import dev.gatehouse.gateway.provider.Delivery;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** From files to one configuration: read, decode, render, parse, bind and merge. It starts no thread. */
public final class FileLoader {
    static final TemplateOptions TEMPLATES = TemplateOptions.DEFAULT
            .withFunction("split", SplitFunctions.GO_SPLIT)
            .withFunction("bcrypt", PasswordFunctions.BCRYPT)
            .withFunction("htpasswd", PasswordFunctions.HTPASSWD);

    private final Map<String, String> environment;
    private final BiConsumer<String, Rendered> onRendered;

    /** {@code onRendered} gets the name and the output of each file that its template changed. */
    FileLoader(Map<String, String> environment, BiConsumer<String, Rendered> onRendered) {
        this.environment = environment;
        this.onRendered = onRendered;
    }

    /**
     * Loads these files and folders, in this order. One unusable file fails the whole, with the errors of all files.
     *
     * @param environment the variables that templates see
     */
    public static Delivery load(List<Path> paths, Map<String, String> environment) {
        return new FileLoader(environment, (source, rendered) -> {}).load(Contents.read(FileFinder.find(paths)));
    }

    Delivery load(Contents contents) {
        Diagnostics diagnostics = new Diagnostics();
        contents.problems().forEach(diagnostics::add);
        List<DynamicConfig> parts = new ArrayList<>();
        contents.files()
                .forEach((path, bytes) ->
                        decode(path.toString(), bytes, diagnostics).ifPresent(parts::add));
        if (!contents.isComplete() || parts.size() < contents.files().size()) {
            return new Delivery.Failed(diagnostics.all());
        }
        DynamicConfig merged = DynamicMerger.merge(parts, diagnostics);
        return new Delivery.Loaded(merged, diagnostics.all());
    }

    private Optional<DynamicConfig> decode(String source, byte[] bytes, Diagnostics diagnostics) {
        try {
            Format format = Format.ofFile(source)
                    .orElseThrow(() -> new ConfigException("the name must end in .yml, .yaml, .toml or .json"));
            String text = Text.decode(bytes, source);
            // Traefik's templates get false as their data.
            Rendered rendered = Template.parse(source, text, TEMPLATES).render(false, environment);
            for (UnsetVariable unset : rendered.unsetVariables()) {
                if (!unset.expected()) {
                    diagnostics.warning(
                            unset.location(),
                            "the environment variable " + unset.name() + " is not set, so it is empty");
                }
            }
            if (rendered.text().equals(text)) {
                return DynamicDecoder.decode(text, source, format, diagnostics);
            }
            onRendered.accept(source, rendered);
            return DynamicDecoder.decode(
                    new RenderedDocument(rendered).parse(format, source, diagnostics), diagnostics);
        } catch (ConfigException e) {
            diagnostics.error(e.locationOr(new Location(source, 0)), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
