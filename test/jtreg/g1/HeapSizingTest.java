/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Forced checks do not grow an idle heap, and do not keep periodic collections from coming
 * @library /lib
 * @build standstill.*
 * @run driver HeapSizingTest
 */

import java.util.concurrent.CountDownLatch;
import standstill.Await;
import standstill.Evidence;
import standstill.Jvm;

public class HeapSizingTest {
    public static class Program {
        private static final CountDownLatch SUSPECT = new CountDownLatch(1);

        public static void main(String[] args) {
            Thread waiter = new Thread(() -> {
                try {
                    SUSPECT.await();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            });
            waiter.setDaemon(true);
            waiter.start();

            long committed = Runtime.getRuntime().totalMemory();
            Evidence log = Evidence.own();
            Await.until("forced cycles", () -> log.logged("Concurrent Start) (Deadlock Detection)") >= 12);
            if (Runtime.getRuntime().totalMemory() > committed) {
                throw new AssertionError("the heap grew from " + committed);
            }
            log.awaitLogged("G1 Periodic Collection", 1);
        }
    }

    public static void main(String[] args) throws Exception {
        // The young generation is so large that the program itself causes no collection.
        try (Jvm jvm = Jvm.detecting("-XX:+UseG1GC", "-XX:PartialDeadlockInterval=100", "-XX:InitialHeapSize=256m",
                "-Xmn200m", "-Xmx1g", "-XX:G1PeriodicGCInterval=3000", Program.class.getName())) {
            jvm.expectExit(0);
        }
    }
}
