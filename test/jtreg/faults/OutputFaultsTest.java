/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary When standard error is blocked or the report file is full, the other gets the report and pauses go on
 * @requires os.family == "linux"
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 OutputFaultsTest
 */

import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class OutputFaultsTest {
    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(builder -> builder.redirectErrorStream(false),
                Call.of(OutputFaultsTest.class, "blockedStandardError"))) {
            jvm.awaitOutput("collected with the writer still blocked");
            BufferedReader errors = jvm.process().errorReader();
            assertTrue(errors.lines().anyMatch(line -> line.contains("\"first\"")), "the first report was lost");
            assertTrue(errors.lines().anyMatch(line -> line.contains("\"second\"")), "the second report was lost");
        }
        try (Jvm jvm = Jvm.detecting(Call.of(OutputFaultsTest.class, "twoHangs",
                "-XX:PartialDeadlockReportFile=/dev/full"))) {
            jvm.awaitOutput("\"first\"");
            jvm.proceed();
            jvm.awaitOutput("\"second\"");
            jvm.proceed();
            jvm.expectExit(0).expectOutput(1, "No space left on device");
        }
    }

    /** The writer holds System.err's lock as well, for as long as nobody reads the pipe. */
    static void blockedStandardError() throws Exception {
        Thread writer = start("writer", () -> System.err.print("filler\n".repeat(100_000)));
        Await.until("the writer to block", () -> {
            StackTraceElement[] stack = writer.getStackTrace();
            return stack.length > 0 && stack[0].getMethodName().equals("writeBytes");
        });
        for (String name : List.of("first", "second")) {
            start(name, Threads::hang);
            Evidence.own().awaitReport(name, "dead");
            System.gc();
        }
        System.out.println("collected with the writer " + (writer.isAlive() ? "still blocked" : "gone"));
        pause();
    }

    static void twoHangs() throws IOException {
        for (String name : List.of("first", "second")) {
            start(name, Threads::hang);
            pause();
        }
        System.exit(0);
    }
}
