/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.List;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.TextReport;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.merge.Summary.Section;

/** Writes a summary for a terminal: the totals, an index of the causes, and then each as the VM would print it. */
final class TextSummary {
    private static final int LONGEST_INDEX_LINE = 400;

    private final StringBuilder out = new StringBuilder();

    private TextSummary() {
    }

    static String of(Summary summary) {
        TextSummary text = new TextSummary();
        text.line(Captions.headline(summary));
        Captions.totals(summary).forEach(text::line);
        text.line("");
        text.section(summary.proofs());
        if (summary.hints().threads() > 0) {
            text.line(Captions.hints(summary.hints()));
            text.line("");
            text.section(summary.hints());
        }
        return text.out.toString().stripTrailing() + '\n';
    }

    private void section(Section section) {
        List<Fault> faults = section.shown();
        if (section.causes() > 1) {
            for (int i = 0; i < faults.size(); i++) {
                indexEntry(faults.get(i), i);
            }
            Captions.omitted(section).ifPresent(this::line);
            line("");
        }
        for (int i = 0; i < faults.size(); i++) {
            fault(faults.get(i), i);
        }
    }

    private void indexEntry(Fault fault, int index) {
        line(Captions.name(fault, index) + ": " + Captions.extent(fault));
        line("    " + Captions.clipped(Captions.sentence(fault.first()), LONGEST_INDEX_LINE));
        Captions.place(fault.first()).ifPresent(place -> line("    " + Captions.clipped(place, LONGEST_INDEX_LINE)));
    }

    private void fault(Fault fault, int index) {
        line("=== " + Captions.name(fault, index) + ": " + Captions.extent(fault) + " ===");
        line(Captions.jvms(fault.spread()));
        line(Captions.period(fault));
        line("");
        out.append(TextReport.ofIncident(fault.causes(), fault.victims(), fault.cycle()));
        Captions.omitted(fault).ifPresent(note -> out.append(note).append("\n\n"));
    }

    private void line(String text) {
        out.append(Escapes.forTerminal(text)).append('\n');
    }
}
