/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.Locale;
import java.util.function.Function;
import jdk.jdeadlock.merge.Summary;

/** The forms in which a summary can be written. */
public enum Format {
    TEXT(TextSummary::of),
    HTML(HtmlSummary::of),
    DOT(DotSummary::of),
    JSON(JsonSummary::of),
    SARIF(Sarif::of);

    private final Function<Summary, String> renderer;

    Format(Function<Summary, String> renderer) {
        this.renderer = renderer;
    }

    /** Returns the name used on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String render(Summary summary) {
        return renderer.apply(summary);
    }
}
