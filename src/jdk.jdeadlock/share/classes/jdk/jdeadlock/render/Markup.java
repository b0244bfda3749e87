/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import jdk.internal.deadlock.report.Escapes;

/** Builds HTML and SVG. Only templates are taken as markup: whatever fills their holes is escaped. */
class Markup {
    private static final String HOLE = "{}";

    private final StringBuilder out = new StringBuilder();

    /** Appends the template, with each {@code {}} replaced by the next value. */
    Markup add(String template, Object... values) {
        int start = 0;
        for (Object value : values) {
            int hole = template.indexOf(HOLE, start);
            out.append(template, start, hole).append(escaped(value.toString()));
            start = hole + HOLE.length();
        }
        out.append(template, start, template.length());
        return this;
    }

    private static String escaped(String text) {
        return Escapes.forTerminal(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
