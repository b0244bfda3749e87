/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.merge.Summary.Section;

/** Writes a summary as one page. */
final class HtmlSummary {
    private static final int LONGEST_SENTENCE = 400;

    private final Page page = new Page();

    private HtmlSummary() {
    }

    static String of(Summary summary) {
        HtmlSummary html = new HtmlSummary();
        html.page(summary);
        return html.page.toString();
    }

    private void page(Summary summary) {
        page.open(Captions.headline(summary));
        Captions.totals(summary).forEach(line -> page.add("<p>{}</p>\n", line));
        if (summary.proofs().threads() > 0 && summary.hints().threads() > 0) {
            page.add("<p><a href=\"#hints\">{}</a>.</p>\n", Captions.hints(summary.hints()));
        }
        page.warnings(summary.warnings());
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
        page.add("</footer>\n");
        page.close();
    }

    private void section(Section section) {
        List<Fault> faults = section.shown();
        if (section.causes() > 1) {
            page.add("<table>\n<tr><th></th><th>What and where</th><th>Threads</th><th>JVMs</th></tr>\n");
            for (int i = 0; i < faults.size(); i++) {
                indexEntry(faults.get(i), i);
            }
            page.add("</table>\n");
            Captions.omitted(section).ifPresent(page::note);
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
                Captions.period(fault));
        page.add("<figure>\n");
        SvgDiagram.draw(fault.diagram(), page);
        page.add("</figure>\n");
        Captions.omitted(fault).ifPresent(page::note);
        page.details("Stacks, locks and origins", TextReport.ofIncident(fault.causes(), fault.victims(), fault.cycle()),
                index == 0 && fault.first().isProof());
        page.add("</section>\n");
    }

    private void diagnosis(Finding finding) {
        page.add("{}", Captions.clipped(Captions.sentence(finding), LONGEST_SENTENCE));
        Captions.place(finding).map(place -> Captions.clipped(place, LONGEST_SENTENCE)).ifPresent(page::place);
    }

    private Markup badge(Verdict verdict) {
        return page.badge(verdict.label());
    }

    private static String anchor(Fault fault, int index) {
        return (fault.first().isProof() ? "cause-" : "hint-") + (index + 1);
    }
}
