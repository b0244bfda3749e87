/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.stalls.Survey;

/** The answer to {@code -explain}: the proofs, then the stalls, the other waits, and the idle threads. */
public final class Explanation {
    private final Review review;
    private final Survey survey;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Finding> idleWaits = new ArrayList<>();
    private final int stalls;

    Explanation(Review review, Survey survey, List<Finding> stalled, List<Finding> unproven) {
        this.review = review;
        this.survey = survey;
        stalls = stalled.size();
        findings.addAll(review.withPaths(stalled));
        Set<Long> listed = new HashSet<>();
        for (Finding finding : findings) {
            listed.add(finding.thread().id());
        }
        Set<Long> idle = new HashSet<>();
        for (Survey.Idle pool : survey.idle()) {
            for (ThreadId thread : pool.threads()) {
                idle.add(thread.id());
            }
        }
        int proofs = 0;
        for (Finding finding : review.all()) {
            if (finding.isProof()) {
                findings.add(proofs++, finding);
            } else if (listed.add(finding.thread().id())) {
                (idle.contains(finding.thread().id()) ? idleWaits : findings).add(finding);
            }
        }
        for (Finding finding : unproven) {
            if (listed.add(finding.thread().id())) {
                findings.add(finding);
            }
        }
    }

    /** Returns a finding for each thread, with those of idle threads last. */
    public List<Finding> all() {
        List<Finding> all = new ArrayList<>(findings);
        all.addAll(idleWaits);
        return all;
    }

    public String text() {
        StringBuilder text = new StringBuilder(review.textOf(findings, stalls == 0 ? ""
                : ", but " + TextReport.stalled(stalls)));
        for (Survey.Idle pool : survey.idle()) {
            text.append(Escapes.forTerminal("Idle: " + Words.names(pool.threads()) + ", at "
                    + Frames.text(pool.place()))).append('\n');
        }
        return text.toString();
    }
}
