package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A TOML table while it is read: later lines may still add to it. */
final class TomlTable {
    private sealed interface Member permits Value, Table, Tables {
        Location location();
    }

    private record Value(Location location, Node node) implements Member {}

    /** {@code defined} is false while the table has only been passed through on the way to another. */
    private record Table(Location location, TomlTable table, boolean defined) implements Member {}

    private record Tables(Location location, List<TomlTable> items) implements Member {}

    private final Map<String, Member> members = new LinkedHashMap<>();
    private final Location location;
    private final int depth;

    TomlTable(Location location, int depth) {
        DocumentLimits.checkDepth(depth, location);
        this.location = location;
        this.depth = depth;
    }

    int depth() {
        return depth;
    }

    /** The table that one part of a dotted name leads to. */
    TomlTable enter(String key, Location place) {
        Member member =
                members.computeIfAbsent(key, absent -> new Table(place, new TomlTable(place, depth + 1), false));
        if (member instanceof Table child) {
            return child.table();
        }
        if (member instanceof Tables list) {
            return list.items().get(list.items().size() - 1);
        }
        throw Lines.duplicate(key, place, member.location());
    }

    /** The table of a {@code [header]}, or an inline one. */
    TomlTable define(String key, Location place) {
        Member member = members.get(key);
        TomlTable table;
        if (member == null) {
            table = new TomlTable(place, depth + 1);
        } else if (member instanceof Table child && !child.defined()) {
            table = child.table();
        } else {
            throw Lines.duplicate(key, place, member.location());
        }
        members.put(key, new Table(place, table, true));
        return table;
    }

    /** The next table of a {@code [[header]]}. */
    TomlTable append(String key, Location place) {
        Member member = members.computeIfAbsent(key, absent -> new Tables(place, new ArrayList<>()));
        if (!(member instanceof Tables list)) {
            throw Lines.duplicate(key, place, member.location());
        }
        TomlTable table = new TomlTable(place, depth + 2);
        list.items().add(table);
        return table;
    }

    void put(String key, Location place, Node node) {
        Member first = members.putIfAbsent(key, new Value(place, node));
        if (first != null) {
            throw Lines.duplicate(key, place, first.location());
        }
    }

    Node toNode() {
        List<Mapping.Entry> entries = new ArrayList<>(members.size());
        members.forEach((key, member) -> entries.add(new Mapping.Entry(key, member.location(), nodeOf(member))));
        return new Mapping(entries, location);
    }

    private static Node nodeOf(Member member) {
        if (member instanceof Tables list) {
            return new Sequence(list.items().stream().map(TomlTable::toNode).toList(), list.location());
        }
        return member instanceof Table child ? child.table().toNode() : ((Value) member).node();
    }
}
