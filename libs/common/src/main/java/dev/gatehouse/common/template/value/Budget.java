package dev.gatehouse.common.template.value;

import dev.gatehouse.common.diagnostic.ConfigException;

/**
 * The work that one rendering may still do. Whatever builds or walks a value pays in proportion to its size, so the
 * one counter bounds both time and memory.
 */
public final class Budget {
    public static final int MAX_STEPS = 5_000_000;
    /** The longest output, and the longest single string, in characters. */
    public static final int MAX_TEXT = 16 * 1024 * 1024;

    public static final int MAX_ITEMS = 1_000_000;
    public static final int MAX_VALUE_DEPTH = 100;

    /** Copying or scanning this many characters or references costs about as much as one step. */
    private static final int BULK_PER_STEP = 16;

    private long left = MAX_STEPS;

    public void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw new ConfigException("the template takes more than " + MAX_STEPS + " steps");
        }
    }

    public void spendBulk(long size) {
        spend(size / BULK_PER_STEP);
    }

    /** Pays for visiting one value that lies {@code depth} lists or dicts deep. */
    public void visit(int depth) {
        spend(1);
        if (depth > MAX_VALUE_DEPTH) {
            throw new ConfigException(
                    "a value is nested more than " + MAX_VALUE_DEPTH + " levels deep, or contains itself");
        }
    }

    /** Call before building a string, so that an oversized one is never allocated. */
    public static void checkText(long length) {
        if (length > MAX_TEXT) {
            throw new ConfigException("the text grows beyond " + MAX_TEXT + " characters");
        }
    }

    public static void checkItems(long count) {
        if (count > MAX_ITEMS) {
            throw new ConfigException("the list grows beyond " + MAX_ITEMS + " items");
        }
    }
}
