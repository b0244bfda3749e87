/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

import java.util.Objects;

/** Assertions on values and on text. */
final class Expect {
    private Expect() {
    }

    static void equal(Object expected, Object actual) {
        if (!Objects.equals(expected, actual)) {
            throw new AssertionError("expected <" + expected + "> but got <" + actual + ">");
        }
    }

    /** Expects the parts in this order. */
    static void contains(String text, String... parts) {
        int from = 0;
        for (String part : parts) {
            int index = text.indexOf(part, from);
            if (index < 0) {
                throw new AssertionError("no <" + part + "> after offset " + from + " in:\n" + text);
            }
            from = index + part.length();
        }
    }

    static void occurs(int times, String part, String text) {
        int count = (text.length() - text.replace(part, "").length()) / part.length();
        if (count != times) {
            throw new AssertionError("<" + part + "> occurs " + count + " times, not " + times + ", in:\n" + text);
        }
    }

    static void lacks(String text, String part) {
        occurs(0, part, text);
    }
}
