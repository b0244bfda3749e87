/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.report.Finding.ThreadId;

/** Draws the wait-for graph in Graphviz's language: a box for each group, and an arrow to whom it waits for. */
public final class DotReport {
    private static final int LINE_WIDTH = 56;
    /** Up to this size, a group of threads that wait for one another is drawn as a box each, to show the ring. */
    private static final int LARGEST_RING = 8;

    private final StringBuilder out = new StringBuilder();
    private final List<List<Finding>> boxes = new ArrayList<>();
    private final Map<String, Integer> boxOfThread = new HashMap<>();

    private DotReport() {
    }

    /** Returns one {@code digraph}, which is empty if there are no findings. */
    public static String of(List<Finding> findings) {
        DotReport report = new DotReport();
        report.graph(findings);
        return report.out.toString();
    }

    private void graph(List<Finding> findings) {
        out.append("digraph deadlocks {\n");
        out.append("  rankdir=BT;\n");
        out.append("  node [shape=box, style=filled, fontname=\"Helvetica\", fontsize=10];\n");
        if (!findings.isEmpty() && findings.get(0).check().total()) {
            out.append("  label=\"").append(TextReport.TOTAL).append("\";\n");
        }
        for (Incident incident : Incident.of(findings)) {
            for (List<Finding> group : incident.causes()) {
                if (!incident.cycle().isEmpty() && group.size() <= LARGEST_RING) {
                    for (Finding finding : group) {
                        box(List.of(finding), true);
                    }
                } else {
                    box(group, true);
                }
            }
            for (List<Finding> group : incident.victims()) {
                box(group, false);
            }
        }
        for (int box = 0; box < boxes.size(); box++) {
            arrows(box);
        }
        out.append("}\n");
    }

    private void box(List<Finding> group, boolean isCause) {
        Finding first = group.get(0);
        for (Finding finding : group) {
            boxOfThread.put(WaitGraph.key(finding, finding.thread()), boxes.size());
        }
        out.append("  n").append(boxes.size()).append(" [label=\"");
        boxes.add(group);
        String others = group.size() > 1 ? " and " + Words.number(group.size() - 1) + " more" : "";
        label(Words.quoted(first.thread()) + others + ": " + first.verdict().label()
                + (first.isProof() ? "" : ", not a proof"));
        wrapped(first.diagnosis());
        if (first.applicationFrame() != null) {
            label("at " + first.applicationFrame());
        }
        for (String step : first.path()) {
            label("  " + step);
        }
        out.append(!first.isProof() ? "\", style=dashed"
                : first.verdict() == Verdict.DEAD ? "\", fillcolor=\"#f8d7da\"" : "\", fillcolor=\"#fff3cd\"");
        out.append(isCause && first.isProof() ? ", penwidth=2];\n" : "];\n");
    }

    private void wrapped(String text) {
        int start = 0;
        while (text.length() - start > LINE_WIDTH) {
            int space = text.lastIndexOf(' ', start + LINE_WIDTH);
            int end = space > start ? space : text.indexOf(' ', start + LINE_WIDTH);
            if (end < 0) {
                break;
            }
            label(text.substring(start, end));
            start = end + 1;
        }
        label(text.substring(start));
    }

    private void label(String line) {
        out.append(Escapes.forDot(line)).append("\\l");
    }

    private void arrows(int box) {
        Set<Integer> targets = new LinkedHashSet<>();
        for (Finding finding : boxes.get(box)) {
            for (ThreadId reference : finding.references()) {
                targets.add(boxOfThread.get(WaitGraph.key(finding, reference)));
            }
            if (finding.waiting().owner() != null) {
                targets.add(boxOfThread.get(WaitGraph.key(finding, finding.waiting().owner())));
            }
        }
        targets.remove(null);
        for (int target : targets) {
            out.append("  n").append(box).append(" -> n").append(target).append(";\n");
        }
    }
}
