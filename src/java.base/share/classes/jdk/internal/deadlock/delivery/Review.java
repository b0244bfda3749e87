/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.delivery.Ledger.Entry;
import jdk.internal.deadlock.delivery.Ledger.Standing;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.Wait;

/**
 * Sorts the waits of one check into news, old news and waits that are meant to last. Nothing is recorded until
 * {@link #commit}, so a report that fails on the way is made again by the next check.
 */
public final class Review {
    private final LiveCheck live;
    private final Wait[] waits;
    private final Analysis analysis;
    private final Ledger ledger;
    private final Suppressions suppressions;
    private final boolean requested;
    private final Entry[] entries;

    private final List<Finding> all = new ArrayList<>();
    private final List<Finding> news = new ArrayList<>();
    private final List<ThreadId> suppressed = new ArrayList<>();
    private final StringBuilder servingNotes = new StringBuilder();
    private final StringBuilder newServingNotes = new StringBuilder();
    private final Set<Long> proven = new HashSet<>();
    private final Map<Long, List<String>> paths = new HashMap<>();
    private int dead;
    private int stranded;

    Review(LiveCheck live, Ledger ledger, Suppressions suppressions) {
        this.live = live;
        this.waits = live.waits();
        this.analysis = live.analysis();
        this.ledger = ledger;
        this.suppressions = suppressions;
        this.requested = check().trigger().equals("request");
        this.entries = new Entry[waits.length];
        for (int i = 0; i < waits.length; i++) {
            Verdict verdict = analysis.verdict(i);
            if (verdict != null) {
                review(i, verdict);
            }
        }
    }

    private void review(int index, Verdict verdict) {
        Wait wait = waits[index];
        Entry earlier = ledger.find(wait);
        Standing standing = standingOf(wait, verdict, earlier);
        if (verdict != Verdict.SUSPECT) {
            proven.add(wait.thread().id());
        } else if (!wait.path().isEmpty()) {
            paths.put(wait.thread().id(), wait.path());
        }
        if (standing == Standing.REPORTED) {
            dead += verdict == Verdict.DEAD ? 1 : 0;
            stranded += verdict == Verdict.STRANDED ? 1 : 0;
        }
        if (wait.stack() == null) {
            return;
        }
        boolean deliverable = verdict != Verdict.SUSPECT;
        boolean repeated = earlier != null && earlier.standing() == standing
                && (standing == Standing.SERVING || earlier.verdict().compareTo(verdict) >= 0);
        boolean isNews = deliverable && !repeated && !wait.has(Wait.KNOWN);
        if (deliverable) {
            entries[index] = repeated ? earlier : new Entry(wait, verdict, standing);
        }

        if (standing == Standing.SERVING) {
            String note = Escapes.forTerminal("Note: " + Words.quoted(wait.thread()) + ' '
                    + wait.idiom().description() + ", which is taken to mean \"serve for ever\".") + '\n';
            servingNotes.append(note);
            newServingNotes.append(isNews ? note : "");
        } else if (standing == Standing.SUPPRESSED) {
            suppressed.add(wait.thread());
        } else if (isNews || requested) {
            Finding finding = analysis.finding(index);
            all.add(finding);
            if (isNews) {
                news.add(finding);
            }
        }
    }

    private Standing standingOf(Wait wait, Verdict verdict, Entry earlier) {
        if (wait.stack() == null) {
            return earlier == null ? Standing.REPORTED : earlier.standing();
        }
        if (suppressions.matches(wait.thread().name(), wait.stack().toArray(new StackTraceElement[0]))) {
            return Standing.SUPPRESSED;
        }
        if (analysis.check().total()) {
            return Standing.REPORTED;
        }
        boolean wasReported = earlier != null && earlier.standing() == Standing.REPORTED;
        return wasReported || !ServeForever.excuses(wait) ? Standing.REPORTED : Standing.SERVING;
    }

    /**
     * Records that the news has been delivered. A thread that serves for ever stays unknown to the VM, which therefore
     * goes on sending its stack: it is reported in full if the deadlock becomes total.
     */
    void commit() {
        for (int i = 0; i < waits.length; i++) {
            if (entries[i] != null) {
                ledger.put(waits[i], entries[i]);
                if (entries[i].standing() != Standing.SERVING) {
                    live.markReported(i);
                }
            }
        }
        ledger.trim(waits.length);
    }

    Check check() {
        return analysis.check();
    }

    /** Returns the findings that have not been delivered before. */
    public List<Finding> news() {
        return news;
    }

    public LiveCheck live() {
        return live;
    }

    /** Returns the indexes of the proven waits that have a stack, and are not meant to last. */
    public BitSet reported() {
        BitSet reported = new BitSet();
        for (int i = 0; i < entries.length; i++) {
            reported.set(i, entries[i] != null && entries[i].standing() == Standing.REPORTED);
        }
        return reported;
    }

    /** Returns the ids of the threads that are stuck, whether or not their waits are meant to last. */
    public Set<Long> proven() {
        return proven;
    }

    /** Leaves out the hints about those, and gives the others the paths that this check has found. */
    public List<Finding> withPaths(List<Finding> hints) {
        List<Finding> result = new ArrayList<>();
        for (Finding hint : hints) {
            if (!proven.contains(hint.thread().id())) {
                result.add(hint.withPath(paths.getOrDefault(hint.thread().id(), List.of())));
            }
        }
        return result;
    }

    /** Returns the text for standard error. */
    String textOfNews() {
        return TextReport.ofCheck(news) + newServingNotes;
    }

    /** Returns the answer to a request: every finding, new or not. */
    public List<Finding> all() {
        return all;
    }

    /**
     * Returns the answer to a request as text, with a word on the waits that were left out.
     *
     * @param findings {@link #all}, or those and the stalls
     * @param remark what to add to the sentence that says that no thread is stuck
     */
    public String textOf(List<Finding> findings, String remark) {
        boolean excused = !servingNotes.isEmpty() || !suppressed.isEmpty();
        String nothing = "No " + (excused ? "unexpected " : "") + "deadlock found " + TextReport.circumstances(check());
        return (dead + stranded == 0 ? nothing + remark + (findings.isEmpty() ? ".\n" : ".\n\n") : "")
                + TextReport.ofCheck(findings) + servingNotes + unusedRules()
                + (suppressed.isEmpty() ? "" : Escapes.forTerminal("Suppressed: " + Words.names(suppressed)) + '\n');
    }

    private String unusedRules() {
        StringBuilder text = new StringBuilder();
        for (String rule : suppressions.unused()) {
            text.append("Has matched no wait: ").append(Escapes.forTerminal(rule)).append('\n');
        }
        return text.toString();
    }

    public int dead() {
        return dead;
    }

    public int stranded() {
        return stranded;
    }
}
