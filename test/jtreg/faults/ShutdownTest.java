/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The detector's threads go on safely in an exiting VM whose collector has lost its threads
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 ShutdownTest
 */

import static jdk.test.lib.Asserts.assertTrue;

import java.util.List;
import scenes.Threads;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class ShutdownTest {
    private static final String LINGERED = "the detector has run since the VM's death";
    private static final int RESTS = 5;

    private static native boolean lingerAtDeath();

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseParallelGC")) {
            for (String ending : List.of("returnFromMain", "exit")) {
                try (Jvm jvm = Jvm.detecting(ShutdownTest::unmappingStacks, Call.of(ShutdownTest.class, ending,
                        collector, Evidence.LOG_RESTS, "-XX:+VerifyPartialDeadlocks",
                        "-XX:+ThrowOnDeadlock", "-XX:DeadlockTraceFile=run.trace"))) {
                    jvm.expectExit(0).expectOutput(1, LINGERED);
                }
            }
        }
    }

    /** Otherwise glibc keeps an ended thread's memory for the next, and a use of it goes unnoticed. */
    private static ProcessBuilder unmappingStacks(ProcessBuilder builder) {
        builder.environment().put("GLIBC_TUNABLES", "glibc.pthread.stack_cache_size=0");
        return builder;
    }

    static void returnFromMain() {
        System.loadLibrary("Shutdown");
        assertTrue(lingerAtDeath());
    }

    static void exit() {
        returnFromMain();
        System.exit(0);
    }

    /** An ended thread's stack is unmapped when another thread ends. A new waiter makes checks due. */
    static void linger() throws InterruptedException {
        Threads.start("brief", Thread::yield).join();
        Threads.waiting(Threads.start("late", Threads::hang));
        Evidence.awaitRests(RESTS);
        System.out.println(LINGERED);
    }
}
