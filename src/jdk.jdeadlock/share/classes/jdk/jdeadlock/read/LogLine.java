/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one line of a log has for us. Our JSON may follow a prefix, as from {@code kubectl logs --prefix} or
 * {@code journalctl}, or be a string in the JSON of a log driver.
 *
 * @param object our whole object, or null
 * @param isTorn whether there is a part of one
 */
record LogLine(Fields object, boolean isTorn) {
    private static final LogLine FOREIGN = new LogLine(null, false);
    private static final LogLine TORN = new LogLine(null, true);
    private static final String OPENING = "{\"schema\": ";
    private static final Pattern START = Pattern.compile("\\{ ?\"schema\" ?: ?\\d");
    private static final String QUOTED_START = "{\\\"schema\\\":";
    private static final int SHORTEST_OPENING = 3;
    private static final int MOST_STARTS = 4;
    private static final List<String> MESSAGE_FIELDS = List.of("log", "MESSAGE", "message");
    private static final Set<String> KINDS =
            Set.of("deadlock", "long-wait", "resumed", "recovery", "prediction", "unexplored", "summary");

    static LogLine of(String line) {
        String text = line.strip();
        Map<String, Object> whole = text.startsWith("{") ? parse(text, true) : null;
        if (whole != null && isOurs(whole)) {
            return new LogLine(new Fields(whole), false);
        } else if (whole != null) {
            return MESSAGE_FIELDS.stream().map(whole::get).filter(String.class::isInstance).map(String.class::cast)
                    .map(LogLine::within).filter(inner -> inner != FOREIGN).findFirst().orElse(FOREIGN);
        }
        return text.startsWith("{") && text.contains(QUOTED_START) ? TORN : within(text);
    }

    /** A JVM that is killed leaves half a line, and the next one appends to that. */
    private static LogLine within(String text) {
        boolean isTorn = text.length() >= SHORTEST_OPENING && OPENING.startsWith(text);
        Matcher start = START.matcher(text);
        for (int tries = 0; tries < MOST_STARTS && start.find(); tries++) {
            Map<String, Object> object = parse(text.substring(start.start()), false);
            if (object != null && isOurs(object)) {
                return new LogLine(new Fields(object), isTorn || start.find());
            }
            isTorn |= object == null;
        }
        return isTorn ? TORN : FOREIGN;
    }

    /** Returns null if it is not JSON. */
    private static Map<String, Object> parse(String text, boolean isAlone) {
        try {
            return text.contains(Lines.UNDECODABLE) ? null : isAlone ? JsonParser.parse(text)
                    : JsonParser.parseFirst(text);
        } catch (BadLineException e) {
            return null;
        }
    }

    private static boolean isOurs(Map<String, Object> object) {
        boolean isStamped = object.containsKey("kind") || (object.containsKey("pid") && object.containsKey("time"));
        return object.containsKey("schema") && (KINDS.contains(String.valueOf(object.get("kind")))
                || (object.get("schema") instanceof Long && isStamped));
    }
}
