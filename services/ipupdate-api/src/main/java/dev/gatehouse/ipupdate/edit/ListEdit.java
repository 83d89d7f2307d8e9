package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.ipupdate.list.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;

/** The smallest change that turns the written list into the wanted one. Every comment stays. */
final class ListEdit {
    private final Source source;
    private final Place.Found list;
    private final List<Slot> slots;

    /** What each slot is to hold. A slot that is absent goes. */
    private final Map<Slot, Entry> fates = new HashMap<>();

    private final List<Entry> added;

    ListEdit(Source source, Place.Found list, List<Entry> wanted) {
        this.source = source;
        this.list = list;
        this.slots = list.items().stream().map(item -> Slot.read(source, item)).toList();
        this.added = new ArrayList<>(wanted);
        pair(Entry::equals);
        pair((old, next) -> Objects.equals(old.name(), next.name()));
        pair((old, next) ->
                old.range().equals(ListDocument.NOBODY) || next.range().equals(ListDocument.NOBODY));
    }

    private void pair(BiPredicate<Entry, Entry> belongTogether) {
        for (Slot slot : slots) {
            for (Iterator<Entry> open = added.iterator(); open.hasNext() && !fates.containsKey(slot); ) {
                Entry entry = open.next();
                if (belongTogether.test(slot.entry(), entry)) {
                    fates.put(slot, entry);
                    open.remove();
                }
            }
        }
    }

    /** Whether the list must first be spread out to one item a line, as notes and comments need. */
    boolean needsSpreading() {
        boolean hasNotes = added.stream().anyMatch(ListEdit::hasNote)
                || fates.values().stream().anyMatch(ListEdit::hasNote);
        boolean onlyValuesChange = added.isEmpty() && fates.size() == slots.size();
        boolean isOneLine = source.nextLine(list.start()) > list.end();
        return !hasLinePerItem() && (hasNotes || !(onlyValuesChange || isOneLine));
    }

    private boolean hasLinePerItem() {
        for (Slot slot : slots) {
            String before = source.before(slot.item().start()).strip();
            String after = source.after(slot.noteEnd()).strip();
            if (!list.bracketed() && !before.equals("-")) {
                throw source.refusal(slot.item().start(), "each address must stand on the line of its dash");
            }
            boolean isAlone = before.isEmpty() && (after.isEmpty() || after.startsWith("#"));
            if (list.bracketed() && !(isAlone && (slot.hasComma() || !commaFollows(slot)))) {
                return false;
            }
        }
        return true;
    }

    private boolean commaFollows(Slot slot) {
        return source.text()
                .substring(slot.noteEnd(), list.end())
                .lines()
                .anyMatch(line -> line.stripLeading().startsWith(","));
    }

    Source apply() {
        List<Splice> splices = new ArrayList<>();
        boolean byLines = hasLinePerItem();
        if (!byLines && (!added.isEmpty() || fates.size() < slots.size())) {
            return source.with(List.of(rewriteLine()));
        }
        Slot last = slots.get(slots.size() - 1);
        for (Slot slot : slots) {
            Entry entry = fates.get(slot);
            if (entry == null) {
                splices.add(removal(slot));
                continue;
            }
            splices.add(new Splice(slot.item().start(), slot.item().end(), valueOf(slot, entry)));
            if (list.bracketed() && !added.isEmpty() && !slot.hasComma()) {
                splices.add(Splice.insert(slot.noteStart(), ","));
            }
            if (!entry.equals(slot.entry())) {
                splices.add(new Splice(slot.noteStart(), slot.noteEnd(), Slot.noteFor(entry)));
            }
        }
        for (Entry entry : added) {
            String line = source.before(last.item().start())
                    + last.quoteAlike(source, entry.range())
                    + (list.bracketed() ? "," : "")
                    + Slot.noteFor(entry);
            splices.add(Splice.insert(source.nextLine(last.noteEnd()), line + source.newline()));
        }
        return source.with(splices);
    }

    private Splice rewriteLine() {
        List<String> values = new ArrayList<>();
        for (Slot slot : slots) {
            Entry entry = fates.get(slot);
            if (entry != null) {
                values.add(valueOf(slot, entry));
            }
        }
        Slot last = slots.get(slots.size() - 1);
        added.forEach(entry -> values.add(last.quoteAlike(source, entry.range())));
        return new Splice(slots.get(0).item().start(), last.item().end(), String.join(", ", values));
    }

    private String valueOf(Slot slot, Entry entry) {
        return entry.range().equals(slot.entry().range())
                ? source.text().substring(slot.item().start(), slot.item().end())
                : slot.quoteAlike(source, entry.range());
    }

    private Splice removal(Slot slot) {
        int start = source.lineStart(slot.item().start());
        String rest = source.after(slot.noteEnd());
        return rest.isBlank()
                ? new Splice(start, source.nextLine(slot.noteEnd()), "")
                : new Splice(start, slot.noteEnd() + rest.indexOf('#'), source.indentation(start));
    }

    private static boolean hasNote(Entry entry) {
        return !Slot.noteFor(entry).isEmpty();
    }
}
