package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.ipupdate.list.Entry;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** A dynamic configuration, seen as one allow-list and the bytes around it. */
public final class ListDocument {
    /**
     * Stands in an empty list: no connection comes from the broadcast address. Traefik takes an empty list for an error
     * and drops the router, which hands its connections to the next router that matches.
     */
    public static final String NOBODY = "255.255.255.255/32";

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final byte[] bytes;
    private final Target target;
    private final Format format;
    private final String prefix;
    private final String addedBreak;
    private final Meaning meaning;
    private final Source source;
    private final Place.Found list;
    private final List<Entry> entries;

    /** @throws ConfigException if the file does not parse, or holds the list in a way that cannot be edited */
    public ListDocument(byte[] bytes, String fileName, Target target) {
        this.bytes = bytes.clone();
        this.target = target;
        this.format = Format.ofFile(fileName).orElse(Format.YAML);
        String text = decode(bytes, fileName);
        this.prefix = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
        text = text.substring(prefix.length());
        this.meaning = Meaning.of(text, format, fileName, target);
        this.addedBreak = text.isEmpty() || text.endsWith("\n") ? "" : new Source(fileName, text).newline();

        Source written = new Source(fileName, text + addedBreak);
        Place place = search(written, format, meaning.path());
        this.source = place instanceof Place.Missing missing ? written.with(missing.splices()) : written;
        this.list = place instanceof Place.Found found ? found : find(source, format, meaning.path());
        this.entries = list.items().stream()
                .map(item -> Slot.read(source, item).entry())
                .filter(entry -> !entry.range().equals(NOBODY))
                .toList();
        List<String> ranges =
                meaning.ranges().stream().filter(range -> !range.equals(NOBODY)).toList();
        if (source.text().substring(list.start(), list.end()).contains("{{")
                || !entries.stream().map(Entry::range).toList().equals(ranges)) {
            throw source.refusal(list.start(), "the list comes from a template or a merge key; write it out");
        }
    }

    public List<Entry> entries() {
        return entries;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /**
     * The file with these entries. An entry that is new goes last; one that takes another's name takes its place too.
     *
     * @throws ConfigException unless the result, parsed anew, has these entries and otherwise says what this file says
     */
    public ListDocument with(List<Entry> wanted) {
        List<Entry> items = wanted.isEmpty() ? List.of(Entry.unnamed(NOBODY)) : wanted;
        ListEdit edit = new ListEdit(source, list, items);
        if (edit.needsSpreading()) {
            Source spread = Spreading.apply(source, list, format == Format.YAML);
            edit = new ListEdit(spread, find(spread, format, meaning.path()), items);
        }
        String text = edit.apply().text();
        String ending = text.endsWith("\r\n") ? "\r\n" : "\n";
        int length = text.length() - (addedBreak.isEmpty() ? 0 : ending.length());
        return verified((prefix + text.substring(0, length)).getBytes(StandardCharsets.UTF_8), wanted);
    }

    private ListDocument verified(byte[] edited, List<Entry> wanted) {
        ListDocument result;
        try {
            result = new ListDocument(edited, source.name(), target);
        } catch (ConfigException e) {
            throw source.refusal(list.start(), "the list cannot be edited as it is laid out: " + e.getMessage());
        }
        if (result.meaning.ranges().isEmpty()
                || result.entries.size() != wanted.size()
                || !new HashSet<>(result.entries).equals(new HashSet<>(wanted))
                || !result.meaning.rest().equals(meaning.rest())) {
            throw source.refusal(
                    list.start(),
                    "editing the list would change more than the list; it may be shared through an anchor, or"
                            + " depend on a template");
        }
        return result;
    }

    private static Place search(Source source, Format format, List<String> path) {
        return format == Format.TOML ? TomlSearch.find(source, path) : YamlSearch.find(source, path);
    }

    private static Place.Found find(Source source, Format format, List<String> path) {
        if (search(source, format, path) instanceof Place.Found found) {
            return found;
        }
        throw new ConfigException(new Location(source.name(), 0), "add " + String.join(".", path) + " by hand first");
    }

    private static String decode(byte[] bytes, String fileName) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\0') >= 0 || !Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
            throw new ConfigException(new Location(fileName, 0), "only UTF-8 can be edited; save the file as that");
        }
        if (text.replace("\r\n", "").indexOf('\r') >= 0) {
            throw new ConfigException(new Location(fileName, 0), "lines must end in LF or CRLF, not in CR alone");
        }
        return text;
    }
}
