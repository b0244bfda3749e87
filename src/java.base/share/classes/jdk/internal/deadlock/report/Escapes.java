/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/** Keeps text that the application chose, such as a thread's name, from acting on whatever shows or parses it. */
public final class Escapes {
    private Escapes() {
    }

    /** Returns the text as one line that is safe on a terminal. */
    public static String forTerminal(String text) {
        return append(new StringBuilder(), text, "").toString();
    }

    /** Appends the text as a JSON string. */
    static void appendJson(StringBuilder out, String text) {
        append(out.append('"'), text, "\"\\").append('"');
    }

    /** Returns the text as part of a Graphviz string, in which backslashes and HTML entities have a meaning. */
    static String forDot(String text) {
        return forTerminal(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
    }

    private static StringBuilder append(StringBuilder out, String text, String backslashed) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == '\n') {
                out.append("\\n");
            } else if (c == '\t') {
                out.append("\\t");
            } else if (isUnsafe(c)) {
                out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                out.append(backslashed.indexOf(c) < 0 ? "" : "\\").appendCodePoint(c);
            }
        }
        return out;
    }

    private static boolean isUnsafe(int c) {
        return c < 0x20 || (c >= 0x7f && c <= 0x9f)     // control characters
                || (c >= 0x2028 && c <= 0x202e)         // line separators, and overrides of the writing direction
                || (c >= 0x2066 && c <= 0x2069)         // isolates of the writing direction
                || (c >= 0xd800 && c <= 0xdfff)         // surrogates without a partner
                || c == 0xfffe || c == 0xffff;          // not allowed in XML, and so in SVG
    }
}
