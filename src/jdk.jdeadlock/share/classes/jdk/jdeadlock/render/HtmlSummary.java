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
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.merge.Summary.Section;

/** Writes a summary as one page, which has no script and loads nothing. */
final class HtmlSummary {
    private static final int MOST_WARNINGS = 10;
    private static final int LONGEST_SENTENCE = 400;
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{}</title>
            """;

    private final Markup page = new Markup();

    private HtmlSummary() {
    }

    static String of(Summary summary) {
        HtmlSummary html = new HtmlSummary();
        html.page(summary);
        return html.page.toString();
    }

    private void page(Summary summary) {
        page.add(HEAD, Captions.headline(summary)).add("<style>\n" + styleSheet() + "</style>\n</head>\n<body>\n");
        page.add("<h1>{}</h1>\n", Captions.headline(summary));
        Captions.totals(summary).forEach(line -> page.add("<p>{}</p>\n", line));
        if (summary.proofs().threads() > 0 && summary.hints().threads() > 0) {
            page.add("<p><a href=\"#hints\">{}</a>.</p>\n", Captions.hints(summary.hints()));
        }
        warnings(summary.warnings());
        section(summary.proofs());
        if (summary.hints().threads() > 0) {
            page.add("<h1 id=\"hints\">{}</h1>\n", Captions.hints(summary.hints()));
            section(summary.hints());
        }
        page.add("<footer>\n");
        for (Verdict verdict : List.of(Verdict.DEAD, Verdict.STRANDED, Verdict.SUSPECT)) {
            page.add("<p>");
            badge(verdict).add(" {}</p>\n", verdict.meaning());
        }
        page.add("</footer>\n</body>\n</html>\n");
    }

    /** Returns the style sheet without its licence header. */
    private static String styleSheet() {
        try (InputStream in = HtmlSummary.class.getResourceAsStream("report.css")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return text.substring(text.indexOf(":root"));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the style sheet", e);
        }
    }

    private void warnings(List<String> warnings) {
        warnings.stream().limit(MOST_WARNINGS)
                .forEach(warning -> page.add("<p class=\"warning\">Warning: {}.</p>\n", warning));
        if (warnings.size() > MOST_WARNINGS) {
            note("And " + Words.count(warnings.size() - MOST_WARNINGS, "more warning") + '.');
        }
    }

    private void section(Section section) {
        List<Fault> faults = section.shown();
        if (section.causes() > 1) {
            page.add("<table>\n<tr><th></th><th>What and where</th><th>Threads</th><th>JVMs</th></tr>\n");
            for (int i = 0; i < faults.size(); i++) {
                indexEntry(faults.get(i), i);
            }
            page.add("</table>\n");
            Captions.omitted(section).ifPresent(this::note);
        }
        for (int i = 0; i < faults.size(); i++) {
            fault(faults.get(i), i);
        }
    }

    private void indexEntry(Fault fault, int index) {
        page.add("<tr><td><a href=\"#{}\">{}</a><br>", anchor(fault, index), Captions.name(fault, index));
        badge(fault.first().verdict()).add("</td><td>");
        diagnosis(fault.first());
        page.add("</td><td>{}</td><td>{}</td></tr>\n", Words.number(fault.spread().threads()),
                Words.number(fault.spread().jvms()));
    }

    private void fault(Fault fault, int index) {
        page.add("<section id=\"{}\">\n<h2>{}: {} ", anchor(fault, index), Captions.name(fault, index),
                Captions.extent(fault));
        badge(fault.first().verdict()).add("</h2>\n<p class=\"diagnosis\">");
        diagnosis(fault.first());
        page.add("</p>\n<p class=\"note\">{}<br>{}</p>\n", Captions.jvms(fault.spread()),
                Captions.period(fault.spread()));
        page.add("<figure>\n");
        SvgDiagram.draw(fault.diagram(), page);
        page.add("</figure>\n");
        Captions.omitted(fault).ifPresent(this::note);
        page.add(index == 0 && fault.first().isProof() ? "<details open>" : "<details>");
        page.add("<summary>Stacks, locks and origins</summary>\n<pre>");
        TextReport.ofIncident(fault.causes(), fault.victims(), fault.cycle()).stripTrailing().lines()
                .forEach(this::reportLine);
        page.add("</pre>\n</details>\n</section>\n");
    }

    private void diagnosis(Finding finding) {
        page.add("{}", Captions.clipped(Captions.sentence(finding), LONGEST_SENTENCE));
        Captions.place(finding).map(place -> Captions.clipped(place, LONGEST_SENTENCE)).ifPresent(place -> {
            int file = place.contains("(") ? place.lastIndexOf('(') : place.length();
            page.add("<br><code>{}<wbr>{}</code>", place.substring(0, file), place.substring(file));
        });
    }

    /** Brings out the sentence that opens each entry, and the frame that the text report points at. */
    private void reportLine(String line) {
        boolean isSentence = line.startsWith("\"") || line.startsWith("    \"");
        boolean isMarked = line.matches(" *(Stack:)? *-> at .*");
        page.add(isSentence ? "<b>{}</b>\n" : isMarked ? "<mark>{}</mark>\n" : "{}\n", line);
    }

    private void note(String text) {
        page.add("<p class=\"note\">{}</p>\n", text);
    }

    private Markup badge(Verdict verdict) {
        return page.add("<span class=\"badge {}\">{}</span>", verdict.label(), verdict.label());
    }

    private static String anchor(Fault fault, int index) {
        return (fault.first().isProof() ? "cause-" : "hint-") + (index + 1);
    }
}
