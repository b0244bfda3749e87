/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary The status says when no check has run, and a listener hears of each finding once
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @run main/othervm StatusTest
 */

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import jdk.internal.deadlock.Detector;

public class StatusTest {
    private static volatile Thread kept;

    public static void main(String[] args) {
        Expect.equal(new Detector.Status(0, OptionalLong.empty(), 0, 0), Detector.status());
        List<String> heard = new ArrayList<>();
        Detector.addListener(findings -> findings.forEach(finding -> heard.add(finding.verdict().label())));
        long start = System.currentTimeMillis();

        kept = Hangs.spawn("waiter", () -> new CountDownLatch(1).await());
        Hangs.stuck("waiter");
        Detector.Status first = Detector.status();
        Expect.equal(List.of(0, 1), List.of(first.dead(), first.stranded()));
        Expect.equal(true, first.lastCheck().orElseThrow() >= start);

        kept = null;
        Detector.check();
        Detector.check();
        Detector.Status last = Detector.status();
        Expect.equal(List.of(1, 0), List.of(last.dead(), last.stranded()));
        Expect.equal(first.checks() + 2, last.checks());
        Expect.equal(List.of("stranded", "dead"), heard);
    }
}
