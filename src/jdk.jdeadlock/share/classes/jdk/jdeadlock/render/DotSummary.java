/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.DotReport;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.merge.Summary.Section;

/** Writes a summary as one Graphviz graph, with a frame round each fault and the largest on top. */
final class DotSummary {
    private DotSummary() {
    }

    static String of(Summary summary) {
        List<String> title = new ArrayList<>(List.of(Captions.headline(summary)));
        title.addAll(Captions.totals(summary));
        Captions.omitted(summary.proofs()).ifPresent(title::add);
        if (summary.hints().threads() > 0) {
            title.add(Captions.hints(summary.hints()) + " (dashed).");
            Captions.omitted(summary.hints()).ifPresent(title::add);
        }
        DotReport dot = new DotReport();
        dot.stackClusters();
        dot.title(title);
        for (Section section : List.of(summary.hints(), summary.proofs())) {
            for (int i = section.shown().size() - 1; i >= 0; i--) {
                cluster(dot, section.shown().get(i), i);
            }
        }
        return dot.finish();
    }

    private static void cluster(DotReport dot, Fault fault, int index) {
        List<String> title = new ArrayList<>(List.of(Captions.name(fault, index) + ": " + Captions.extent(fault)));
        Captions.omitted(fault).ifPresent(title::add);
        dot.openCluster();
        dot.title(title);
        List<Integer> numbers = new ArrayList<>();
        fault.diagram().boxes().forEach(box -> numbers.add(dot.box(box.group(), box.isCause())));
        fault.diagram().arrows().forEach(arrow -> dot.arrow(numbers.get(arrow.from()), numbers.get(arrow.to())));
        dot.closeCluster();
    }
}
