/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;

/** Writes findings for people: the diagnosis and the faulty line first, then the evidence. */
public final class TextReport {
    /** What a report says when no application thread is running. */
    public static final String TOTAL = "Total deadlock: no application thread is running";

    private static final String STEP = "    ";
    private static final int LABEL_WIDTH = 12;
    private static final int MOST_VARIANTS = 8;
    private static final int MOST_FRAMES = 64;

    private final StringBuilder out = new StringBuilder();
    private String indent = "";

    private TextReport() {
    }

    /** Returns the report of one check: its proofs, its stalls and its other suspects, each under a heading. */
    public static String ofCheck(List<Finding> findings) {
        List<Finding> proofs = new ArrayList<>();
        List<Finding> stalls = new ArrayList<>();
        List<Finding> suspects = new ArrayList<>();
        for (Finding finding : findings) {
            (finding.isProof() ? proofs : finding.isStall() ? stalls : suspects).add(finding);
        }
        TextReport report = new TextReport();
        if (!proofs.isEmpty()) {
            Check check = proofs.get(0).check();
            report.line((check.total() ? TOTAL + "; " : "Partial deadlock: ") + Words.count(proofs.size(), "thread")
                    + (proofs.size() == 1 ? " is" : " are") + " stuck " + circumstances(check));
            report.incidents(proofs);
        }
        if (!stalls.isEmpty()) {
            report.line("Hints, not proofs: " + stalled(stalls.size()) + ", and may yet go on "
                    + circumstances(stalls.get(0).check()));
            report.incidents(stalls);
        }
        if (!suspects.isEmpty()) {
            report.line("Hints, not proofs: " + Words.count(suspects.size(), "waiting thread") + " may yet wake "
                    + circumstances(suspects.get(0).check()));
            report.incidents(suspects);
        }
        return report.out.toString();
    }

    /** Returns {@code 2 threads are stalled}. */
    public static String stalled(int count) {
        return Words.count(count, "thread") + (count == 1 ? " is" : " are") + " stalled";
    }

    /** Returns one incident, without a heading. The arguments mean what they do in an {@link Incident}. */
    public static String ofIncident(List<Group> causes, List<Group> victims, List<ThreadId> cycle) {
        TextReport report = new TextReport();
        report.incident(causes, victims, cycle);
        return report.out.toString();
    }

    /** Returns the entry of one thread. */
    public static String ofFinding(Finding finding) {
        TextReport report = new TextReport();
        report.entry(Group.of(List.of(finding)), List.of());
        return report.out.toString();
    }

    /** Returns a stack as an entry shows it. */
    public static String ofStack(List<StackTraceElement> stack) {
        TextReport report = new TextReport();
        report.stack(stack, Frames.firstOutsideJdk(stack));
        return report.out.toString();
    }

    /** Returns, in parentheses, when and where the check ran. */
    public static String circumstances(Check check) {
        String occasion = switch (check.trigger()) {
            case "exit" -> ", at exit";
            case "request" -> ", on request";
            default -> "";
        };
        return (check.pid() == 0 ? "(" : "(pid " + check.pid() + ", ") + Words.timestamp(check.time())
                + (check.isOfDump() ? ", from a heap dump" : occasion) + ")";
    }

    private void incidents(List<Finding> findings) {
        out.append('\n');
        for (Incident incident : Incident.of(findings)) {
            incident(groups(incident.causes()), groups(incident.victims()), incident.cycle());
        }
    }

    private static List<Group> groups(List<List<Finding>> lists) {
        List<Group> groups = new ArrayList<>();
        for (List<Finding> findings : lists) {
            groups.add(Group.of(findings));
        }
        return groups;
    }

    private void incident(List<Group> causes, List<Group> victims, List<ThreadId> cycle) {
        for (Group group : causes) {
            entry(group, cycle);
            out.append('\n');
            cycle = List.of();
        }
        if (!victims.isEmpty()) {
            indent = STEP;
            line(causes.get(0).first().isProof() ? "Stuck as a result:" : "Waiting behind it:");
            out.append('\n');
            for (Group group : victims) {
                entry(group, List.of());
                out.append('\n');
            }
            indent = "";
        }
    }

    /** Writes a group in full for its first thread, and says how the others differ. */
    private void entry(Group group, List<ThreadId> cycle) {
        Finding first = group.first();
        line(sentence(first));
        String outer = indent;
        indent += STEP;
        if (first.place() != null) {
            line("at " + Frames.text(first.place()));
        } else if (first.start() != null && first.start().place() != null) {
            line("started at " + Frames.text(first.start().place()));
        }
        if (group.count() > 1) {
            others(group);
        }
        leads(first.leads());
        if (!cycle.isEmpty()) {
            field("Cycle", ring(cycle));
        }
        field("Verdict", first.verdict().label() + (first.isProof() ? ": " : ", not a proof: ")
                + meaning(first) + " (rule " + first.rule().label() + ")");
        if (!first.isStall()) {
            field("Because", first.rule().reason());
        }
        String age = (first.isStall() ? ", stalled for " : ", waiting for ") + Words.duration(first.waiting().millis());
        field("Thread", "#" + first.thread().id() + (first.daemon() ? ", daemon" : "")
                + (first.check().isOfDump() ? "" : age));
        if (first.waiting().lock() != null) {
            field("Wants", first.waiting().lock());
        }
        fields("Holds", first.locksHeld());
        if (!first.references().isEmpty()) {
            field("Depends on", Words.names(first.references()) + (first.referencesCapped() ? ", at least" : ""));
        }
        fields("Path", first.path());
        retained(group);
        if (first.start() != null) {
            start(first.start());
        }
        stack(first.stack(), first.place() == null ? -1 : first.stack().indexOf(first.place()));
        indent = outer;
    }

    private void leads(Leads leads) {
        if (leads.culprit() != null) {
            field("Culprit", Words.quoted(leads.culprit().thread()) + ' ' + leads.culprit().doing() + '.');
            if (leads.culprit().frame() != null) {
                field("", "at " + Frames.text(leads.culprit().frame()));
            }
        }
        for (Evidence evidence : leads.evidence()) {
            field("Evidence", evidence.text() + " (" + evidence.kind() + ')');
            for (StackTraceElement frame : evidence.stack()) {
                field("", "at " + Frames.text(frame));
            }
        }
    }

    private static String meaning(Finding finding) {
        if (finding.isStall()) {
            return "it may yet go on";
        }
        return finding.cause() != Cause.POOL_STARVED || finding.verdict() != Verdict.STRANDED
                ? finding.verdict().meaning()
                : "only an act on the pool (a resize, a shutdown, taking tasks from its queue), an interrupt,"
                        + " or something outside the program can free it";
    }

    private static String sentence(Finding finding) {
        return Words.quoted(finding.thread()) + ' ' + finding.diagnosis() + '.';
    }

    private void others(Group group) {
        List<ThreadId> threads = new ArrayList<>();
        List<Finding> variants = new ArrayList<>();
        for (Finding finding : group.sample()) {
            threads.add(finding.thread());
            if (!finding.diagnosis().equals(group.first().diagnosis())) {
                variants.add(finding);
            }
        }
        field("Count", Words.count(group.count(), "thread") + " with this stack: "
                + Words.names(threads, group.count()));
        for (int i = 0; i < Math.min(variants.size(), MOST_VARIANTS); i++) {
            field("", sentence(variants.get(i)));
        }
        if (variants.size() > MOST_VARIANTS) {
            field("", "... and " + Words.number(variants.size() - MOST_VARIANTS) + " more");
        }
    }

    private static String ring(List<ThreadId> cycle) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(cycle.size(), MOST_VARIANTS); i++) {
            text.append(Words.quoted(cycle.get(i))).append(" -> ");
        }
        if (cycle.size() > MOST_VARIANTS) {
            text.append(Words.number(cycle.size() - MOST_VARIANTS)).append(" more -> ");
        }
        return text.append(Words.quoted(cycle.get(0))).toString();
    }

    private void retained(Group group) {
        if (group.retainedBytes() > 0) {
            field("Retains", Words.size(group.retainedBytes()) + (group.count() > 1 ? " in all" : ""));
        }
    }

    /** Leaves out the JDK's frames beneath the application's, such as those of reflection. */
    private void start(Start start) {
        field("Started", "by " + Words.quoted(start.thread()) + " #" + start.thread().id());
        int end = start.stack().size();
        while (start.place() != null && Frames.isJdk(start.stack().get(end - 1))) {
            end--;
        }
        for (StackTraceElement frame : start.stack().subList(0, end)) {
            field("", "at " + Frames.text(frame));
        }
    }

    /** Writes the stack, with an arrow at the marked frame. The middle of a very deep one is left out. */
    private void stack(List<StackTraceElement> stack, int marked) {
        int omitted = stack.size() > MOST_FRAMES + 1 ? stack.size() - MOST_FRAMES : 0;
        int gap = MOST_FRAMES * 3 / 4;
        if (marked >= gap && marked < gap + omitted) {
            omitted = marked - gap;
        }
        for (int i = 0; i < stack.size(); i++) {
            if (i == gap && omitted > 0) {
                field("", "... " + Words.count(omitted, "frame"));
                i += omitted;
            }
            String label = i == 0 ? "Stack:" : "";
            String arrow = i == marked ? "-> " : "";
            line(label + " ".repeat(LABEL_WIDTH - label.length() - arrow.length()) + arrow
                    + "at " + Frames.text(stack.get(i)));
        }
    }

    private void fields(String label, List<String> values) {
        for (int i = 0; i < values.size(); i++) {
            field(i == 0 ? label : "", values.get(i));
        }
    }

    private void field(String label, String value) {
        String prefix = label.isEmpty() ? "" : label + ':';
        line(prefix + " ".repeat(LABEL_WIDTH - prefix.length()) + value);
    }

    private void line(String text) {
        out.append(indent).append(Escapes.forTerminal(text)).append('\n');
    }
}
