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
    private static final int LONGEST_LINE = 300;
    private static final int LONGEST_PIECE = 2000;
    /** Up to this size, a group of threads that wait for one another is drawn as a box each, to show the ring. */
    private static final int LARGEST_RING = 8;

    private final StringBuilder out = new StringBuilder();
    private final List<List<Finding>> boxes = new ArrayList<>();
    private final Map<String, Integer> boxOfThread = new HashMap<>();
    private int boxCount;
    private int clusterCount;

    /** Starts a graph for a caller that has done the grouping itself. */
    public DotReport() {
        out.append("digraph deadlocks {\n");
        out.append("  rankdir=BT;\n");
        out.append("  node [shape=box, style=filled, fontname=\"Helvetica\", fontsize=10];\n");
    }

    /** Returns one {@code digraph}, which is empty if there are no findings. */
    public static String of(List<Finding> findings) {
        DotReport report = new DotReport();
        report.graph(findings);
        return report.finish();
    }

    /** Gives the graph, or the open cluster, a title of some lines. */
    public void title(List<String> lines) {
        out.append("  fontname=\"Helvetica\"; labeljust=l; label=\"");
        for (String line : lines) {
            label(line);
        }
        out.append("\";\n");
    }

    /** Sets each cluster above the one before it, and the title on top. */
    public void stackClusters() {
        out.append("  pack=12; packmode=\"array_il1\"; labelloc=t;\n");
    }

    /** Puts a frame round the boxes up to {@link #closeCluster}. */
    public void openCluster() {
        out.append("  subgraph cluster").append(clusterCount++).append(" {\n  color=gray; fontsize=11; labelloc=b;\n");
    }

    /** Ends the frame. */
    public void closeCluster() {
        out.append("  }\n");
    }

    /** Says that the threads of one box wait for those of another. */
    public void arrow(int from, int to) {
        out.append("  n").append(from).append(" -> n").append(to).append(";\n");
    }

    /** Ends the graph, and returns it. */
    public String finish() {
        return out.append("}\n").toString();
    }

    private void graph(List<Finding> findings) {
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
    }

    private void box(List<Finding> group, boolean isCause) {
        int box = box(Group.of(group), isCause);
        boxes.add(group);
        for (Finding finding : group) {
            boxOfThread.put(WaitGraph.key(finding, finding.thread()), box);
        }
    }

    /** Draws a group, and returns the number of its box. */
    public int box(Group group, boolean isCause) {
        Finding first = group.first();
        out.append("  n").append(boxCount).append(" [label=\"");
        String others = group.count() > 1 ? " and " + Words.number(group.count() - 1) + " more" : "";
        label(Words.quoted(first.thread()) + others + ": " + first.verdict().label()
                + (first.isProof() ? "" : ", not a proof"));
        wrapped(first.diagnosis());
        if (first.place() != null) {
            label("at " + Frames.text(first.place()));
        } else if (first.start() != null && first.start().place() != null) {
            label("started at " + Frames.text(first.start().place()));
        }
        for (String step : first.path()) {
            label("  " + step);
        }
        out.append(!first.isProof() ? "\", style=dashed"
                : first.verdict() == Verdict.DEAD ? "\", fillcolor=\"#f8d7da\"" : "\", fillcolor=\"#fff3cd\"");
        out.append(isCause && first.isProof() ? ", penwidth=2];\n" : "];\n");
        return boxCount++;
    }

    /** Draws a box for something that is no finding, and returns its number. */
    public int textBox(List<String> lines, boolean dashed) {
        out.append("  n").append(boxCount).append(" [label=\"");
        for (String line : lines) {
            label(line);
        }
        out.append(dashed ? "\", style=dashed];\n" : "\", fillcolor=\"#fff3cd\"];\n");
        return boxCount++;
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

    /** Graphviz refuses a very long string, so a long line is cut short and a long label written in pieces. */
    private void label(String line) {
        if (out.length() - out.lastIndexOf("\n") > LONGEST_PIECE) {
            out.append("\"\n    + \"");
        }
        String shown = line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
        out.append(Escapes.forDot(shown)).append("\\l");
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
            arrow(box, target);
        }
    }
}
