/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.List;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.TextReport;

/**
 * What an inspection has found.
 *
 * @param findings the proofs and the hints
 * @param notes sentences on the waits that were left out because they are meant to last
 * @param others lines on the threads that wait, and have no finding
 * @param coverage a sentence on what could not be judged
 */
public record Result(Check check, List<Finding> findings, List<String> notes, List<String> others, String coverage) {
    /** Returns the report as {@code jcmd Thread.deadlocks} would print it, and then the coverage. */
    public String text() {
        boolean hasProof = findings.stream().anyMatch(Finding::isProof);
        StringBuilder text = new StringBuilder(hasProof ? "" : "No " + (notes.isEmpty() ? "" : "unexpected ")
                + "deadlock proven " + TextReport.circumstances(check) + (findings.isEmpty() ? ".\n" : ".\n\n"));
        text.append(TextReport.ofCheck(findings));
        Stream.concat(others.stream(), remarks().stream())
                .forEach(remark -> text.append(Escapes.forTerminal(remark)).append('\n'));
        return text.toString();
    }

    public List<String> remarks() {
        return Stream.concat(notes.stream(), Stream.of(coverage)).toList();
    }
}
