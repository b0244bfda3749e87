/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Virtual threads are proven when pinned, in a scope or in an executor, and a crowd is one entry
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 VirtualThreadsTest
 */

import java.io.IOException;
import java.nio.file.Path;
import standstill.Cases;
import standstill.Jvm;
import standstill.Run;
import standstill.Stock;

public class VirtualThreadsTest {
    public static void main(String[] args) throws Exception {
        if (Stock.JDK_25.isInstalled()) {
            Cases.of(VirtualThreadsTest.class);
        }
    }

    private static Jvm launch(String source) throws IOException {
        Jvm jvm = Jvm.of(Stock.JDK_25, "-Xmx1g", "-Djdk.virtualThreadScheduler.parallelism=2", "--enable-preview",
                "--source=25", Path.of(System.getProperty("test.src"), "newer", source).toString());
        jvm.awaitOutput("ready");
        return jvm;
    }

    static void testFramesThatTheDumpLacks() throws Exception {
        try (Jvm jvm = launch("Mounted.java")) {
            Run.of("inspect", jvm.pid()).prints("No deadlock proven", "\"waiter\" waits", "lacks frames");
        }
    }

    static void testCrowd() throws Exception {
        try (Jvm jvm = launch("Crowd.java")) {
            Run.of("-J-Xmx512m", "inspect", jvm.pid())
                    .prints("100,005 threads are stuck", "\"pinned\" waits for a CompletableFuture that no live")
                    .prints("\"lost-owner\" waits for a Structured", "\"lost-subtask\" waits for a CountDownLatch")
                    .prints("\"task\" waits for an unpark", "Verdict:    stranded")
                    .prints("Count:      100,000 threads with this stack: #").printsTimes(1, "Count:")
                    .prints("Hints, not proofs: 2 waiting threads", "\"kept-subtask\"", "static Crowd.KEPT");
        }
    }
}
