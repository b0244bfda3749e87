/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A recording with the default settings has one event for a stuck thread, and jfr print shows it
 * @library /lib
 * @build standstill.*
 * @run main FlightRecorderTest
 */

import java.util.List;
import java.util.concurrent.CompletableFuture;
import standstill.Evidence;
import standstill.Jvm;

public class FlightRecorderTest {
    public static class Program {
        public static void main(String[] args) throws Exception {
            new Thread(() -> new CompletableFuture<>().join(), "lost-reply").start();
            System.in.read();
            System.exit(0);
        }
    }

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting("-XX:StartFlightRecording:filename=hang.jfr", Evidence.LOG_RESTS,
                Program.class.getName())) {
            jvm.awaitReport("lost-reply", "dead");
            // The event comes after the report, in the same turn of the detector.
            Evidence.awaitRests(1);
            jvm.jcmd("Thread.deadlocks");
            jvm.proceed();
            jvm.expectExit(0);
        }
        Process print = new ProcessBuilder(Jvm.tool("jfr"), "print", "--events", "PartialDeadlock", "hang.jfr")
                .redirectErrorStream(true).start();
        String text = new String(print.getInputStream().readAllBytes());
        System.out.println(text);

        if (text.split("jdk.PartialDeadlock \\{", -1).length != 2) {
            throw new AssertionError("not exactly one event");
        }
        for (String part : List.of("threadName = \"lost-reply\"", "verdict = \"dead\"", "rule = \"NoReference\"",
                "blockerClass = \"java.util.concurrent.CompletableFuture\"",
                "applicationFrame = \"FlightRecorderTest$Program.lambda$main$0(", "CompletableFuture.join(")) {
            if (!text.contains(part)) {
                throw new AssertionError("the event lacks " + part);
            }
        }
    }
}
