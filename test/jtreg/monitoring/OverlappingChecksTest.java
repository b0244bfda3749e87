/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A request lists every dead thread, whatever handshakes and automatic checks run beside it
 * @library /lib
 * @build standstill.*
 * @run main OverlappingChecksTest
 */

import java.util.concurrent.Semaphore;
import jdk.deadlock.Deadlocks;
import standstill.Await;
import standstill.Jvm;

public class OverlappingChecksTest {
    public static class Program {
        private static final int THREADS = 200;
        private static final int CHECKS = 150;

        public static void main(String[] args) {
            for (int i = 0; i < THREADS; i++) {
                Thread thread = new Thread(() -> new Semaphore(0).acquireUninterruptibly());
                thread.setDaemon(true);
                thread.start();
            }
            // A suspect keeps the automatic checks coming.
            Semaphore held = new Semaphore(0);
            new Thread(held::acquireUninterruptibly).start();
            Await.until("all threads to wait", () -> Deadlocks.check().size() == THREADS);
            for (int i = 0; i < CHECKS; i++) {
                int found = Deadlocks.check().size();
                if (found != THREADS) {
                    held.release();
                    throw new AssertionError("check " + i + " found " + found + " threads");
                }
            }
            held.release();
        }
    }

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting("-XX:+UseSerialGC", "-XX:PartialDeadlockInterval=5",
                "-XX:+UnlockDiagnosticVMOptions", "-XX:+HandshakeALot", "-XX:GuaranteedSafepointInterval=1",
                Program.class.getName())) {
            jvm.expectExit(0);
        }
    }
}
