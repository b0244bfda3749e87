/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Without native memory for its tables the detector warns once, and the application goes on
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 NoNativeMemoryTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.pause;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import scenes.Threads;
import standstill.Call;
import standstill.Jvm;

public class NoNativeMemoryTest {
    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            // The limits fail the first allocation, and later ones.
            for (String limit : List.of("1", "40k", "400k")) {
                try (Jvm jvm = Jvm.detecting(Call.of(NoNativeMemoryTest.class, "application", collector,
                        "-XX:PartialDeadlockMemoryLimit=" + limit))) {
                    jvm.awaitLogged("The check failed again: no native memory", 2);
                    jvm.proceed();
                    jvm.expectExit(0).expectOutput(1, "will be tried again: no native memory")
                            .expectOutput(1, "check at exit failed").expectOutput(1, "the waiter woke");
                    assertEquals(jvm.reports(), List.of());
                }
            }
        }
    }

    static void application() throws Exception {
        waiting(start("lost", Threads::hang));
        CountDownLatch latch = new CountDownLatch(1);
        Thread waiter = waiting(start("waiter", latch::await));
        pause();
        System.gc();
        latch.countDown();
        waiter.join();
        System.out.println("the waiter woke");
        System.exit(0);
    }
}
