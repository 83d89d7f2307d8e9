package dev.gatehouse.ipupdate.edit;

import java.util.List;

/** What a search of the text for the list finds. */
sealed interface Place {
    /**
     * A list with at least one item.
     *
     * @param start just after the opening bracket, or at the first dash
     * @param end at the closing bracket, or just after the last item
     */
    record Found(boolean bracketed, int start, int end, List<Item> items) implements Place {}

    /** No such list, but these splices make one that admits the same addresses. */
    record Missing(List<Splice> splices) implements Place {
        Missing(Splice splice) {
            this(List.of(splice));
        }
    }

    /** One value of the list. The span includes its quotes. */
    record Item(int start, int end, String value) {}
}
