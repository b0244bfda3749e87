/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import jdk.internal.deadlock.report.Words;

/** The parts that all pages share. A page has no script and loads nothing. */
final class Page extends Markup {
    private static final int MOST_WARNINGS = 10;
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{}</title>
            """;

    void open(String headline) {
        add(HEAD, headline).add("<style>\n" + styleSheet() + "</style>\n</head>\n<body>\n");
        add("<h1>{}</h1>\n", headline);
    }

    void close() {
        add("</body>\n</html>\n");
    }

    void warnings(List<String> warnings) {
        warnings.stream().limit(MOST_WARNINGS)
                .forEach(warning -> add("<p class=\"warning\">Warning: {}.</p>\n", warning));
        if (warnings.size() > MOST_WARNINGS) {
            note("And " + Words.count(warnings.size() - MOST_WARNINGS, "more warning") + '.');
        }
    }

    void note(String text) {
        add("<p class=\"note\">{}</p>\n", text);
    }

    /** The label is also a class in the style sheet. */
    Markup badge(String label) {
        return add("<span class=\"badge {}\">{}</span>", label, label);
    }

    /** Adds a frame on a line of its own, which may break before the file's name. */
    void place(String place) {
        int file = place.contains("(") ? place.lastIndexOf('(') : place.length();
        add("<br><code>{}<wbr>{}</code>", place.substring(0, file), place.substring(file));
    }

    /** Adds a part of a text report, which the reader can fold away. */
    void details(String summary, String report, boolean unfolded) {
        add(unfolded ? "<details open>" : "<details>").add("<summary>{}</summary>\n<pre>", summary);
        report.stripTrailing().lines().forEach(this::reportLine);
        add("</pre>\n</details>\n");
    }

    /** Brings out the sentence that opens each entry, and the frame that the text report points at. */
    private void reportLine(String line) {
        boolean isSentence = line.startsWith("\"") || line.startsWith("    \"") || line.startsWith("task ");
        boolean isMarked = line.matches(" *(Stack:)? *-> at .*");
        add(isSentence ? "<b>{}</b>\n" : isMarked ? "<mark>{}</mark>\n" : "{}\n", line);
    }

    /** Returns the style sheet without its licence header. */
    private static String styleSheet() {
        try (InputStream in = Page.class.getResourceAsStream("report.css")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return text.substring(text.indexOf(":root"));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the style sheet", e);
        }
    }
}
