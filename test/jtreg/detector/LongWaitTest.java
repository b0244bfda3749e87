/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary LongWaitThreshold gives one hint for each long unproven wait, and none for idle workers or the JDK
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Patient
 * @run driver LongWaitTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGT;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.pause;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import scenes.Body;
import standstill.Call;
import standstill.Jvm;
import standstill.Report;

public class LongWaitTest {
    private static final long THRESHOLD = 300;

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = Jvm.detecting(collector, "-XX:LongWaitThreshold=" + THRESHOLD, "Patient")) {
                Report hopeful = jvm.awaitReport("hopeful", "suspect").expect("kind=long-wait");
                assertTrue(hopeful.get("path").toString().contains("Patient.PENDING"), hopeful.toString());
                assertGT((Long) hopeful.get("wait.millis"), THRESHOLD - 1);
                jvm.awaitReport("entering", "suspect").expect("kind=long-wait", "wait.owner.name=main");
                jvm.awaitReport("lost", "dead").expect("kind=deadlock");
                jvm.awaitChecks(20);
                assertEquals(hinted(jvm), List.of("entering", "hopeful"));
            }
        }
        try (Jvm jvm = Jvm.detecting("-XX:LongWaitThreshold=3600000", "Patient")) {
            jvm.awaitOutput("ready");
            jvm.awaitChecks(5);
            assertEquals(hinted(jvm), List.of());
        }
        try (Jvm jvm = Jvm.detecting(Call.of(LongWaitTest.class, "slowButCorrect", "-XX:LongWaitThreshold=1",
                "-XX:+ExitOnPartialDeadlock"))) {
            jvm.awaitReport("waiter", "suspect");
            jvm.proceed();
            jvm.expectExit(0);
        }
    }

    private static List<String> hinted(Jvm jvm) {
        return jvm.reports().stream().filter(report -> !report.isProof()).map(Report::thread).sorted().toList();
    }

    static void slowButCorrect() throws IOException {
        CountDownLatch latch = new CountDownLatch(1);
        ExecutorService pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "waiter"));
        pool.submit(Body.asRunnable(latch::await));
        pause();
        latch.countDown();
        pool.shutdown();
    }
}
