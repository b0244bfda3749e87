/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary With no heap left for a report the application goes on, and gets it once there is room
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 FullHeapTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.pause;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import standstill.Call;
import standstill.Jvm;

public class FullHeapTest {
    private static volatile CountDownLatch latch = new CountDownLatch(1);
    private static volatile Object[] ballast;

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = Jvm.detecting(Call.of(FullHeapTest.class, "application", collector, "-Xmx16m"))) {
                jvm.proceed();
                jvm.awaitOutput("no room");
                long collections = jvm.logged("Pause Full");
                jvm.awaitLogged("Pause Full", collections + 2);
                jvm.proceed();
                jvm.awaitReport("lost", "dead");
                jvm.proceed();
                jvm.expectExit(0).expectOutput(0, "Exception in thread");
                assertEquals(jvm.reports().size(), 1);
            }
        }
    }

    static void application() throws Exception {
        waiting(start("lost", latch::await));
        byte[] message = "no room\n".getBytes(StandardCharsets.US_ASCII);
        // Nothing can be loaded or linked once the heap is full.
        System.out.write(message, 0, 0);
        pause();
        for (int length = 1 << 16; length > 0; length /= 4) {
            fill(length);
        }
        latch = null;
        System.out.write(message, 0, message.length);
        pause();
        ballast = null;
        pause();
        System.exit(0);
    }

    private static void fill(int length) {
        try {
            while (true) {
                Object[] link = new Object[length];
                link[0] = ballast;
                ballast = link;
            }
        } catch (OutOfMemoryError expected) {
            // There is no room for another array of this length.
        }
    }
}
