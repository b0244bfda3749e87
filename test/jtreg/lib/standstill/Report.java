/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.List;
import java.util.Map;

/** One line of a report file. */
public record Report(Map<?, ?> fields) {
    /** Parses JSON Lines. */
    public static List<Report> parse(List<String> lines) {
        return lines.stream().map(Report::of).toList();
    }

    static Report of(String line) {
        return new Report((Map<?, ?>) Json.parse(line));
    }

    /** Returns the value at a path such as {@code wait.kind}, which must be there. */
    public Object get(String path) {
        Object value = fields;
        for (String key : path.split("\\.")) {
            if (!(value instanceof Map<?, ?> map) || !map.containsKey(key)) {
                throw new AssertionError("no " + path + " in " + fields);
            }
            value = map.get(key);
        }
        return value;
    }

    public String thread() {
        return (String) get("thread.name");
    }

    public String verdict() {
        return (String) get("verdict");
    }

    /** Tells a proof from a hint. */
    public boolean isProof() {
        return get("kind").equals("deadlock");
    }

    /** Expects pairs such as {@code rule=NoReference}. */
    public Report expect(String... pairs) {
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (!String.valueOf(get(parts[0])).equals(parts[1])) {
                throw new AssertionError("expected " + pair + " but got " + get(parts[0]) + " in " + fields);
            }
        }
        return this;
    }
}
