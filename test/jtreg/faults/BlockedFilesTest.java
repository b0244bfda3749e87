/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A report or trace file that blocks, or a detector that does, holds up neither the program nor its exit
 * @library /test/lib /lib
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 BlockedFilesTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.pause;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.io.BufferedReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import jdk.internal.deadlock.Detector;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;

public class BlockedFilesTest {
    private static final String REPORT = "-XX:PartialDeadlockReportFile=";
    private static final String TRACE = "-XX:DeadlockTraceFile=";

    public static void main(String[] args) throws Exception {
        Cases.of(BlockedFilesTest.class);
    }

    private static Path pipe(String name) throws Exception {
        assertEquals(new ProcessBuilder("mkfifo", name).start().waitFor(), 0);
        return Path.of(name);
    }

    static void testPipeWhoseReaderHasGone() throws Exception {
        Path pipe = pipe("gone");
        RandomAccessFile reader = new RandomAccessFile(pipe.toFile(), "rw");
        try (Jvm jvm = Jvm.detecting(Call.of(BlockedFilesTest.class, "loseOne", REPORT + pipe))) {
            jvm.awaitOutput("started");
            reader.close();
            jvm.proceed();
            jvm.awaitOutput("\"lost\" waits");
            jvm.awaitOutput("cannot write the report file gone: nobody reads it");
            assertTrue(jvm.jcmd("Thread.deadlocks").contains("\"lost\" waits"));

            // No further check is due, since the one waiter is known to be dead.
            try (RandomAccessFile back = new RandomAccessFile(pipe.toFile(), "rw");
                    BufferedReader lines = Files.newBufferedReader(pipe)) {
                assertEquals(Report.parse(lines.lines().limit(1).toList()).get(0).thread(), "lost");
            }
            jvm.process().toHandle().destroy();
            jvm.awaitExit(143);
        }
    }

    static void testPipeWithoutReaderAtStart() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(BlockedFilesTest.class, "loseOne", REPORT + pipe("unread"),
                "-XX:+ExitOnPartialDeadlock"))) {
            jvm.proceed();
            jvm.awaitExit(3).expectOutput(1, "\"lost\" waits").expectOutput(1, "nobody reads it");
        }
    }

    static void testFullPipe() throws Exception {
        Path pipe = pipe("full");
        try (RandomAccessFile reader = new RandomAccessFile(pipe.toFile(), "rw");
                Jvm jvm = Jvm.detecting(Call.of(BlockedFilesTest.class, "loseMany", REPORT + pipe))) {
            jvm.awaitOutput("cannot write the report file full: it has stopped taking data");
            jvm.proceed();
            jvm.awaitExit(7);
        }
    }

    static void testFullTracePipe() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(BlockedFilesTest.class, "signalMuch", TRACE + pipe("trace")))) {
            jvm.awaitExit(0).expectOutput(1, "Stopped recording the deadlock trace trace: it has stopped taking data");
        }
    }

    private static Jvm onHungDisk(String program, String... options) throws Exception {
        Files.deleteIfExists(Path.of("mended"));
        return Jvm.detecting(Jvm.preloading("HungDisk"), Call.of(BlockedFilesTest.class, program, options));
    }

    static void testHungDiskAtExit() throws Exception {
        try (Jvm jvm = onHungDisk("loseOne", REPORT + "exit.hung", TRACE + "trace.hung",
                "-XX:+ExitOnPartialDeadlock")) {
            jvm.proceed();
            jvm.awaitExit(3).expectOutput(1, "\"lost\" waits").expectOutput(2, ".hung: it has stopped taking data");
        }
    }

    static void testHungDiskThatComesBack() throws Exception {
        try (Jvm jvm = onHungDisk("loseMany", REPORT + "back.hung")) {
            jvm.await("all the reports", () -> jvm.jcmd("Thread.deadlocks").contains("200 threads are stuck"));
            Files.createFile(Path.of("mended"));
            jvm.await("all the lines", () -> Evidence.lines(Path.of("back.hung")).size() >= 200);
            jvm.proceed();
            jvm.awaitExit(7);
            assertEquals(Report.parse(Evidence.lines(Path.of("back.hung"))).size(), 200);
        }
    }

    static void testBlockedDetector() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(BlockedFilesTest.class, "blockTheDetector",
                "--add-exports=java.base/jdk.internal.deadlock=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.deadlock.report=ALL-UNNAMED"))) {
            jvm.awaitExit(7).expectOutput(1, "\"lost\" waits").expectOutput(1, "the check at exit did not finish");
        }
    }

    private static Thread lose() {
        return start("lost", () -> new Semaphore(0).acquireUninterruptibly());
    }

    static void loseOne() throws Exception {
        System.out.println("started");
        pause();
        lose();
        pause();
    }

    static void loseMany() throws Exception {
        for (int i = 0; i < 200; i++) {
            lose();
        }
        pause();
        System.exit(7);
    }

    static void signalMuch() {
        CountDownLatch latch = new CountDownLatch(Integer.MAX_VALUE);
        for (int i = 0; i < 200_000; i++) {
            latch.countDown();
        }
    }

    static void blockTheDetector() {
        Semaphore never = new Semaphore(0);
        Detector.addListener(findings -> never.acquireUninterruptibly());
        waiting(lose());
        Await.until("the detector to block", never::hasQueuedThreads);
        Runtime.getRuntime().halt(7);
    }
}
