/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary VerifyPartialDeadlocks confirms true findings, and ends the VM when one does not hold
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 VerifyTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGT;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.List;
import scenes.Cycle;
import scenes.Ownership;
import scenes.Play;
import scenes.Pools;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class VerifyTest {
    private static final String[] OPTIONS = {"-XX:+VerifyPartialDeadlocks", "-XX:+WhiteBoxAPI", Evidence.LOG_RESTS};
    private static volatile Object enumerated;

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(VerifyTest.class, "trueFindings", OPTIONS))) {
            jvm.expectExit(0);
            assertGT(jvm.logged("Verified"), 0L);
        }
        try (Jvm jvm = Jvm.detecting(Call.of(VerifyTest.class, "brokenAssumption", OPTIONS))) {
            jvm.expectExit(1).expectOutput(1, "fatal error: ");
            assertTrue(jvm.output().contains("findingVerifier.cpp"));
            assertEquals(jvm.reports(), List.of());
        }
    }

    /** One cycle, while the play looks at no thread: that would be an enumeration too. */
    static void trueFindings() {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                Play.stage(List.of(Ownership.class, Pools.class));
                cycle.run(Cycle.STARTED, Thread::yield);
                Play.expectNoFalseAlarm();
            }
        });
    }

    /** The proof assumes that nobody keeps a thread found by enumeration. */
    static void brokenAssumption() {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                cycle.run(Cycle.AFTER_VERDICTS, () -> enumerated = Thread.getAllStackTraces());
            }
        });
    }
}
