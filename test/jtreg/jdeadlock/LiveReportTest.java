/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary What two real JVMs write is merged by cause, and reads as it did on their standard error
 * @library /lib
 * @build standstill.* Shop
 * @run main LiveReportTest
 */

import java.nio.file.Path;
import java.util.List;
import standstill.Jvm;
import standstill.Run;

public class LiveReportTest {
    private static final List<String> STUCK = List.of("checkout", "refund", "http-1", "http-2", "http-3", "http-4",
            "http-5", "loader-1", "loader-2", "pool-1-thread-1");

    private record Outcome(Path file, String output) {
    }

    public static void main(String[] args) throws Exception {
        Outcome first = runShop();
        Outcome second = runShop();

        Run.report(first.file, second.file).prints("20 threads are stuck in 2 JVMs, from 3 causes",
                "=== Cause 1: 14 threads in 2 JVMs, 2 occurrences", "Cycle:", "Stuck as a result:",
                "at Shop.browse(Shop.java:", "10 threads with this stack",
                "=== Cause 2: 4 threads in 2 JVMs", "waits for a CountDownLatch, count 1", "-> at Shop.load(Shop.java:",
                "=== Cause 3: 2 threads in 2 JVMs", "never shut down", "started at Shop.sendMail(Shop.java:",
                "Hints, not proofs: 2 waiting threads in 2 JVMs", "=== Hint 1", "\"quote\"", "static Shop.PRICE");

        Run alone = Run.report(first.file);
        for (String line : alone.out().lines().map(String::strip).toList()) {
            if (line.matches("(at|-> at|Stack:|Wants:|Holds:|Verdict:|Started:|Depends on:) .*")) {
                alone.check(first.output.contains(line), "the VM to have printed <" + line + ">");
            }
        }
    }

    private static Outcome runShop() throws Exception {
        try (Jvm jvm = Jvm.detecting("-XX:LongWaitThreshold=100", "Shop")) {
            STUCK.forEach(thread -> jvm.awaitReport(thread, "dead"));
            jvm.awaitReport("quote", "suspect");
            jvm.awaitChecks(1);
            return new Outcome(jvm.reportFile(), jvm.output());
        }
    }
}
