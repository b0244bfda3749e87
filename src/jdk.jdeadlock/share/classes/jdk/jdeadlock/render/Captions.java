/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Fault.Spread;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.merge.Summary.Section;

/** The sentences that all formats share. None of them is escaped. */
final class Captions {
    static final String RAISE_LIMIT = "; raise --limit to see more.";

    private Captions() {
    }

    static String headline(Summary summary) {
        Section proofs = summary.proofs();
        return proofs.threads() == 0 ? "No stuck threads in " + Words.count(summary.files(), "file")
                : Words.count(proofs.threads(), "thread") + (proofs.threads() == 1 ? " is" : " are") + " stuck in "
                        + Words.count(proofs.jvms(), "JVM") + ", from " + Words.count(proofs.causes(), "cause");
    }

    /** Returns the lines beneath the headline. */
    static List<String> totals(Summary summary) {
        List<String> lines = new ArrayList<>();
        if (summary.proofs().threads() > 0) {
            lines.add(Words.number(summary.dead()) + " dead and "
                    + Words.number(summary.proofs().threads() - summary.dead()) + " stranded, in "
                    + Words.count(summary.files(), "file") + '.');
        }
        if (summary.totalDeadlocks() > 0) {
            lines.add(TextReport.TOTAL + " in " + Words.count(summary.totalDeadlocks(), "JVM") + '.');
        }
        return lines;
    }

    static String hints(Section hints) {
        return "Hints, not proofs: " + Words.count(hints.threads(), "waiting thread") + " in "
                + Words.count(hints.jvms(), "JVM") + " may yet wake";
    }

    /** Returns {@code Cause 1} or {@code Hint 1} for the index 0. */
    static String name(Fault fault, int index) {
        return (fault.first().isProof() ? "Cause " : "Hint ") + Words.number(index + 1);
    }

    static String extent(Fault fault) {
        Spread spread = fault.spread();
        boolean repeats = spread.occurrences() > 1 && spread.occurrences() < spread.threads();
        return Words.count(spread.threads(), "thread") + " in " + Words.count(spread.jvms(), "JVM")
                + (repeats ? ", " + Words.count(spread.occurrences(), "occurrence") : "");
    }

    static String jvms(Spread spread) {
        int others = spread.jvms() - spread.someJvms().size();
        return spread.someJvms().stream().map(Captions::name)
                .collect(Collectors.joining(", ", "", others > 0 ? " and " + Words.number(others) + " more" : ""));
    }

    private static String name(Fault.Writer writer) {
        Jvm jvm = writer.jvm();
        return jvm.pid() == 0 ? writer.file()
                : "pid " + jvm.pid() + (jvm.host() == null ? "" : " on " + jvm.host()) + " (" + writer.file() + ')';
    }

    static String period(Fault fault) {
        Spread spread = fault.spread();
        return (fault.first().check().isOfDump() ? "" : "waiting since " + Words.timestamp(spread.since()) + ", ")
                + "last reported " + Words.timestamp(spread.lastReported());
    }

    static String sentence(Finding finding) {
        return Words.quoted(finding.thread()) + ' ' + finding.diagnosis() + '.';
    }

    /** Returns the line to look at: where the thread waits, or else where it was started. */
    static Optional<String> place(Finding finding) {
        return Optional.ofNullable(finding.place()).map(frame -> "at " + Frames.text(frame))
                .or(() -> Optional.ofNullable(finding.start()).map(Finding.Start::place)
                        .map(frame -> "started at " + Frames.text(frame)));
    }

    static Optional<String> omitted(Fault fault) {
        return fault.omittedThreads() == 0 ? Optional.empty() : Optional.of("Not shown: "
                + Words.count(fault.omittedThreads(), "more thread") + " with other stacks" + RAISE_LIMIT);
    }

    static Optional<String> omitted(Section section) {
        int more = section.causes() - section.shown().size();
        if (more == 0) {
            return Optional.empty();
        }
        String noun = section.shown().get(0).first().isProof() ? "more cause" : "more hint";
        return Optional.of("Not shown: " + Words.count(more, noun) + " with "
                + Words.count(section.omittedThreads(), "thread") + RAISE_LIMIT);
    }

    /** Returns the text, cut short if it is longer than this. */
    static String clipped(String text, int length) {
        return text.length() <= length ? text : text.substring(0, text.offsetByCodePoints(length + 1, -1)) + "...";
    }
}
