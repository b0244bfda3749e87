/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary A proof falls when a thread that it rests on has moved since the check, or may have
 * @modules java.base/jdk.internal.deadlock.rules java.base/jdk.internal.deadlock.report
 * @run main MovedThreadsTest
 */

import static jdk.internal.deadlock.rules.Wait.DEAD;
import static jdk.internal.deadlock.rules.Wait.RUNNING;
import static jdk.internal.deadlock.rules.Wait.STRANDED;
import static jdk.internal.deadlock.rules.Wait.SUSPECT;

import java.util.List;
import java.util.StringJoiner;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.deadlock.rules.Wait;

/** These races are too narrow to stage in a real VM, so the test makes up what the VM would deliver. */
public class MovedThreadsTest {
    public static void main(String[] args) {
        Wait moved = entry(RUNNING, 0);
        int capped = Wait.CAPPED;
        int total = Wait.TOTAL;
        int byTotal = total | Wait.BY_TOTAL;

        Expect.equal("- - - NoReference", outcome(moved, entry(DEAD, 0, 0), entry(DEAD, 0, 1), entry(DEAD, 0)));

        Expect.equal("NoReference NoOtherRule NoOtherRule",
                outcome(entry(DEAD, 0), entry(DEAD, capped, 0), entry(DEAD, 0, 1)));
        Expect.equal("NoReference - - -",
                outcome(entry(DEAD, 0), entry(DEAD, capped, 0), entry(DEAD, 0, 1), moved));

        Expect.equal("NoReference/total NoOtherRule/total DeadReference/total",
                outcome(entry(DEAD, total), entry(STRANDED, byTotal), entry(STRANDED, byTotal, 0)));
        Expect.equal("NoReference - -", outcome(entry(DEAD, total), entry(STRANDED, byTotal), moved));

        // A suspect was there when the VM made the proof, so it takes nothing away.
        Expect.equal("NonDeadReference NoOtherRule", outcome(entry(SUSPECT, 0), entry(DEAD, capped)));
    }

    /** Returns the rule of each finding, and a dash for each wait without one. */
    private static String outcome(Wait... waits) {
        Analysis analysis = new Analysis(waits, new jdk.internal.deadlock.report.Jvm(1), "g1", "cycle");
        StringJoiner outcome = new StringJoiner(" ");
        for (int i = 0; i < waits.length; i++) {
            if (analysis.verdict(i) == null) {
                outcome.add("-");
            } else {
                Finding finding = analysis.finding(i);
                outcome.add(finding.rule().label() + (finding.check().total() ? "/total" : ""));
            }
        }
        return outcome.toString();
    }

    private static Wait entry(int verdict, int flags, int... references) {
        boolean moved = verdict == RUNNING;
        return new Wait(moved ? null : new ThreadId(1, "t"), false, new Subject("a.B", "a.B", null, 1, null), null,
                null, verdict, Wait.WAIT, flags, null, 0, 0, 0, references, moved ? null : List.of(), List.of(), null,
                List.of(), Leads.NONE);
    }
}
