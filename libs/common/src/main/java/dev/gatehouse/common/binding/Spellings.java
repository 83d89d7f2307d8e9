package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Option names match in any case, so one mapping can name an option twice. TOML files do, with
 * {@code [a.loadBalancer]} and {@code [[a.loadbalancer.servers]]}. Two sections become one; two values are an error.
 */
public final class Spellings {
    private static final int FEW = 8;

    private Spellings() {}

    /** The entries of a mapping whose keys are option names, each name once and under its first spelling. */
    public static List<Mapping.Entry> unite(Mapping mapping, String path, Diagnostics diagnostics) {
        Findings findings = new Findings();
        List<Mapping.Entry> entries = unite(mapping, OptionPath.root(path, mapping.location()), findings);
        findings.all().forEach(diagnostics::add);
        return entries;
    }

    static List<Mapping.Entry> unite(Mapping mapping, OptionPath path, Findings findings) {
        if (mapping.entries().size() <= FEW && allDiffer(mapping.entries())) {
            return mapping.entries();
        }
        Map<String, Mapping.Entry> united = new LinkedHashMap<>();
        for (Mapping.Entry entry : mapping.entries()) {
            String name = entry.key().toLowerCase(Locale.ROOT);
            Mapping.Entry first = united.get(name);
            if (first == null || first.value() instanceof Empty) {
                united.put(name, entry);
            } else if (first.value() instanceof Mapping one && entry.value() instanceof Mapping other) {
                united.put(name, new Mapping.Entry(first.key(), first.location(), one.followedBy(other)));
            } else if (!(entry.value() instanceof Empty) && !entry.value().equals(first.value())) {
                findings.error(entry.location(), path.child(entry) + " is already given at " + first.location());
            }
        }
        return List.copyOf(united.values());
    }

    private static boolean allDiffer(List<Mapping.Entry> entries) {
        for (int i = 1; i < entries.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (entries.get(i).key().equalsIgnoreCase(entries.get(j).key())) {
                    return false;
                }
            }
        }
        return true;
    }
}
