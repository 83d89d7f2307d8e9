package dev.gatehouse.common.template.function;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The functions that a template may call, by name. Immutable. */
public final class Functions {
    /** Go's built-in functions, Sprig's that depend on nothing but their arguments, and {@code normalize}. */
    public static final Functions STANDARD = standard();

    /** Known to Traefik's users, so a spelling suggestion would only mislead. */
    private static final Set<String> LEFT_OUT = Set.of("""
            ago date date_in_zone date_modify dateInZone dateModify duration durationRound htmlDate htmlDateInZone \
            must_date_modify mustDateModify mustToDate now toDate unixEpoch \
            randAlphaNum randAlpha randAscii randNumeric randInt randBytes shuffle uuidv4 getHostByName \
            bcrypt htpasswd genPrivateKey derivePassword buildCustomCert genCA genCAWithKey genSelfSignedCert \
            genSelfSignedCertWithKey genSignedCert genSignedCertWithKey encryptAES decryptAES \
            abbrev abbrevboth initials swapcase untitle wrap wrapWith hello b32enc b32dec \
            typeOf typeIs typeIsLike call semver semverCompare urlParse urlJoin""".split(" ", -1));

    private final Map<String, TemplateFunction> byName;

    private Functions(Map<String, TemplateFunction> byName) {
        this.byName = byName;
    }

    private static Functions standard() {
        Registry registry = new Registry();
        LogicFunctions.register(registry);
        AccessFunctions.register(registry);
        PrintFunctions.register(registry);
        EnvironmentFunctions.register(registry);
        StringFunctions.register(registry);
        CaseFunctions.register(registry);
        SplitFunctions.register(registry);
        PathFunctions.register(registry);
        RegexFunctions.register(registry);
        ListFunctions.register(registry);
        DictFunctions.register(registry);
        MathFunctions.register(registry);
        EncodingFunctions.register(registry);
        JsonFunctions.register(registry);
        return new Functions(registry.all());
    }

    /** These functions and one more, which replaces any of the same name. */
    public Functions with(String name, TemplateFunction function) {
        Map<String, TemplateFunction> extended = new HashMap<>(byName);
        extended.put(name, function);
        return new Functions(Map.copyOf(extended));
    }

    public Set<String> names() {
        return byName.keySet();
    }

    /** Throws {@link ConfigException} if there is no such function. */
    public TemplateFunction get(String name) {
        TemplateFunction function = byName.get(name);
        if (function != null) {
            return function;
        }
        if (LEFT_OUT.contains(name)) {
            throw new ConfigException("the template function \"" + name + "\" is not supported");
        }
        throw new ConfigException(
                "unknown template function \"" + name + "\"" + Suggestions.didYouMean(name, new TreeSet<>(names())));
    }
}
