/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The VM refuses collectors and values that the detector cannot work with, and only with the flag on.
 *          The flag loads no class from outside the CDS archive
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver StartUpTest
 */

import static jdk.test.lib.Asserts.assertEquals;

import java.util.List;
import java.util.Map;
import scenes.Threads;
import standstill.Call;
import standstill.Jvm;

public class StartUpTest {
    public static void main(String[] args) throws Exception {
        Map<String, String> refusals = Map.of(
                "-XX:+UseZGC", "does not work with ZGC. Use G1, Parallel or Serial.",
                "-XX:+UseShenandoahGC", "does not work with Shenandoah. Use G1, Parallel or Serial.",
                "-XX:PartialDeadlockInterval=-2", "outside the allowed range",
                "-XX:LongWaitThreshold=-1", "outside the allowed range");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            try (Jvm jvm = Jvm.detecting(refusal.getKey(), "-version")) {
                jvm.expectExit(1).expectOutput(1, refusal.getValue());
            }
        }
        try (Jvm jvm = Jvm.plain("-XX:+UseShenandoahGC", "-version")) {
            jvm.expectExit(0).awaitOutput("Standstill");
        }
        try (Jvm jvm = Jvm.plain(Call.of(StartUpTest.class, "hang", "-XX:+ExitOnPartialDeadlock",
                "-XX:PartialDeadlockInterval=20"))) {
            jvm.expectExit(3).awaitOutput("\"main\"");
        }
        assertEquals(unsharedClasses("-XX:+ReportPartialDeadlocks"), unsharedClasses("-XX:-ReportPartialDeadlocks"));
    }

    private static List<String> unsharedClasses(String flag) throws Exception {
        try (Jvm jvm = Jvm.plain(flag, "-Xshare:on", "-Xlog:class+load::none", "-version")) {
            return jvm.expectExit(0).expectOutput(1, "java.lang.Object source: shared").output().lines()
                    .filter(line -> line.contains("source: jrt:")).sorted().toList();
        }
    }

    static void hang() throws InterruptedException {
        Threads.hang();
    }
}
