/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/** Builds one line of JSON. It sets the commas and escapes the strings; the caller keeps the brackets in balance. */
public final class JsonWriter {
    private final StringBuilder out = new StringBuilder(2048);
    private boolean afterValue;

    /** Starts an empty line. */
    public JsonWriter() {
    }

    /** Starts an object or an array. */
    public JsonWriter open(char bracket) {
        next(false).append(bracket);
        return this;
    }

    /** Ends an object or an array. */
    public JsonWriter close(char bracket) {
        out.append(bracket);
        afterValue = true;
        return this;
    }

    /** Starts a member. The key needs no escaping. */
    public JsonWriter key(String key) {
        next(false).append('"').append(key).append("\": ");
        return this;
    }

    /** Writes a number. */
    public JsonWriter number(long value) {
        next(true).append(value);
        return this;
    }

    /** Writes {@code true} or {@code false}. */
    public JsonWriter flag(boolean value) {
        next(true).append(value);
        return this;
    }

    /** Writes the text of the value, or {@code null}. */
    public JsonWriter string(Object value) {
        if (value == null) {
            next(true).append("null");
        } else {
            Escapes.appendJson(next(true), value.toString());
        }
        return this;
    }

    /** Writes a value that is JSON already. */
    public JsonWriter verbatim(String json) {
        next(true).append(json);
        return this;
    }

    /** Writes an array of strings. */
    public JsonWriter strings(List<?> values) {
        open('[');
        for (Object value : values) {
            string(value);
        }
        return close(']');
    }

    /** Returns what was written, with a line feed. */
    public String line() {
        return out.append('\n').toString();
    }

    private StringBuilder next(boolean isValue) {
        out.append(afterValue ? ", " : "");
        afterValue = isValue;
        return out;
    }
}
