package dev.gatehouse.gateway.observe.metrics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The labels of a series, sorted by name as in Traefik's output. */
record Labels(List<String> names, List<String> values) {
    static final Labels NONE = new Labels(List.of(), List.of());

    Labels and(String name, String value) {
        return with(-Collections.binarySearch(names, name) - 1, name, value);
    }

    Labels and(Labels others) {
        Labels all = this;
        for (int i = 0; i < others.names.size(); i++) {
            all = all.and(others.names.get(i), others.values.get(i));
        }
        return all;
    }

    /** A bucket's bound comes last. */
    Labels upTo(String bound) {
        return with(names.size(), "le", bound);
    }

    private Labels with(int at, String name, String value) {
        List<String> moreNames = new ArrayList<>(names);
        List<String> moreValues = new ArrayList<>(values);
        moreNames.add(at, name);
        moreValues.add(at, value);
        return new Labels(moreNames, moreValues);
    }
}
