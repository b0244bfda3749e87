/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Waiting;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Diagram.Box;

/**
 * The content of a box in a drawing. SVG does not wrap text, so it is broken into lines here.
 *
 * @param style the box's classes in the style sheet
 * @param lines its text
 */
record Card(String style, List<Line> lines) {
    /** The width of a line, in the characters of a fixed-width font. */
    static final int COLUMNS = 88;

    private static final int MOST_LINES = 3;
    private static final int MOST_LOCKS = 2;
    /** From here on, characters are mostly drawn twice as wide. */
    private static final int FIRST_WIDE = 0x2e80;

    record Line(String style, String text) {
    }

    static Card of(Box box) {
        Finding first = box.group().first();
        int others = box.group().count() - 1;
        Card card = new Card(first.verdict().label() + (box.isCause() ? " cause" : ""), new ArrayList<>());
        card.add("heading", Words.quoted(first.thread()) + (others > 0 ? " and " + Words.number(others) + " more" : "")
                + ": " + first.verdict().label() + (!first.isProof() ? ", not a proof" : box.isCause() ? ", cause"
                : ", victim"));
        card.add("plain", first.diagnosis());
        first.leads().evidence().stream().limit(1).forEach(evidence -> card.add("plain", evidence.text()));
        if (first.waiting().lock() != null) {
            card.add("plain", "wants " + first.waiting().lock());
        }
        first.locksHeld().stream().limit(MOST_LOCKS).forEach(lock -> card.add("plain", "holds " + lock));
        if (first.locksHeld().size() > MOST_LOCKS) {
            card.add("plain", "and " + Words.count(first.locksHeld().size() - MOST_LOCKS, "more lock"));
        }
        Captions.place(first).ifPresent(place -> card.add("place", place));
        return card;
    }

    /** Returns a card for what a thread waits on, when no other thread is to blame. */
    static Card ofAwaited(Finding finding) {
        Waiting waiting = finding.waiting();
        Card card = new Card("object", new ArrayList<>());
        card.add("heading", waiting.lock() != null ? waiting.lock()
                : waiting.object() != null ? waiting.object() : "an unpark");
        if (waiting.owner() != null) {
            card.add("plain", "depends on " + Words.quoted(waiting.owner()));
        }
        finding.path().stream().limit(MOST_LINES).forEach(step -> card.add("plain", step));
        if (finding.path().size() > MOST_LINES) {
            card.add("plain", "...");
        }
        return card;
    }

    void add(String lineStyle, String text) {
        String rest = Escapes.forTerminal(text);
        for (int count = 1; !rest.isEmpty(); count++) {
            int end = endOfLine(rest, COLUMNS);
            if (end < rest.length() && count == MOST_LINES) {
                lines.add(new Line(lineStyle, rest.substring(0, endOfLine(rest, COLUMNS - 3)) + "..."));
                return;
            }
            lines.add(new Line(lineStyle, rest.substring(0, end)));
            rest = rest.substring(end).stripLeading();
        }
    }

    /** Breaks before a space or a parenthesis, if there is one in the second half of the line. */
    private static int endOfLine(String text, int columns) {
        int end = 0;
        for (int width = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            width += text.codePointAt(end) < FIRST_WIDE ? 1 : 2;
            if (width > columns) {
                int gap = Math.max(text.lastIndexOf(' ', end), text.lastIndexOf('(', end));
                return gap > end / 2 ? gap : end;
            }
        }
        return end;
    }
}
