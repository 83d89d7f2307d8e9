package dev.gatehouse.state.allowlist;

/** A put that was refused for lack of room. Nothing has changed. */
public final class ListFull extends RuntimeException {
    ListFull(String message) {
        super(message);
    }

    static ListFull of(String list) {
        return new ListFull("the list " + list + " already has " + AllowListStore.MAX_ENTRIES + " entries");
    }
}
