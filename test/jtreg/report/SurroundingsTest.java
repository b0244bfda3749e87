/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Flags by themselves, paths in any locale, unused rules, monitors that the VM locks, and a starved pool
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run main/timeout=300 SurroundingsTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;

public class SurroundingsTest {
    public static void main(String[] args) throws Exception {
        Cases.of(SurroundingsTest.class);
    }

    static void testIntervalAlone() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(SurroundingsTest.class, "loseTwo", "-XX:PartialDeadlockInterval=20"))) {
            jvm.awaitOutput("\"lost\" waits");
        }
        try (Jvm jvm = Jvm.plain("-XX:+UseShenandoahGC", "-XX:PartialDeadlockInterval=20", "-version")) {
            jvm.expectExit(0).expectOutput(1, "PartialDeadlockInterval has no effect");
        }
    }

    static void testFirstReportTellsOfSuppressions() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(SurroundingsTest.class, "loseTwo"))) {
            jvm.awaitReport("lost", "dead");
            jvm.proceed();
            jvm.awaitReport("later", "dead");
            jvm.expectOutput(1, "-XX:PartialDeadlockSuppressions=FILE");
        }
    }

    /** The shell writes the names, because this JVM's locale may lack their letters too. */
    static void testPathsInPlainLocale() throws Exception {
        String script = "e=$(printf '\\303\\251'); echo 'thread: lost' >rules$e; ln -s r$e.jsonl link.jsonl; java=$1;"
                + " shift; LC_ALL=C exec $java -XX:PartialDeadlockReportFile=r$e.jsonl"
                + " -XX:PartialDeadlockSuppressions=rules$e \"$@\"";
        try (Jvm jvm = Jvm.plain(builder -> {
            builder.command().addAll(0, List.of("sh", "-c", script, "sh"));
            return builder;
        }, Call.of(SurroundingsTest.class, "loseTwo", "-XX:PartialDeadlockInterval=20"))) {
            jvm.proceed();
            jvm.await("the report", () -> Child.read(Path.of("link.jsonl")).contains("\"later\""));
            Expect.lacks(jvm.output(), "\"lost\"");
        } finally {
            new ProcessBuilder("sh", "-c", "rm r*.jsonl rules??* link.jsonl").start().waitFor();
        }
    }

    static void testUnusedRules() throws Exception {
        Files.writeString(Path.of("some.txt"), "thread: l*\nthread: lost\nframe: a.B.c\nframe: B.java:3\n");
        try (Jvm jvm = Jvm.detecting(Call.of(SurroundingsTest.class, "loseTwo",
                "-XX:PartialDeadlockSuppressions=some.txt"))) {
            jvm.awaitOutput("warning: some.txt, line 4: frame: B.java:3: not the name");
            jvm.awaitLogged("1 dead", 1);
            assertEquals(jvm.jcmd("Thread.deadlocks").lines().filter(line -> line.contains("some.txt")).toList(),
                    List.of("Has matched no wait: some.txt, line 3: frame: a.B.c",
                            "Has matched no wait: some.txt, line 4: frame: B.java:3"));
        }
    }

    static void testLoaderThatTheVmHasLocked() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(SurroundingsTest.class, "hangInLoader"))) {
            Expect.contains(jvm.awaitReport("resolver", "dead").get("locksHeld").toString(),
                    "monitor of SurroundingsTest$Plugins@");
        }
    }

    static void testVerdictOfStarvation() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(SurroundingsTest.class, "starve"))) {
            jvm.awaitOutput("stranded: only an act on the pool (a resize, a shutdown,");
        }
    }

    static void loseTwo() throws Exception {
        for (String name : List.of("lost", "later")) {
            start(name, () -> new Semaphore(0).acquireUninterruptibly());
            pause();
        }
    }

    static class Plugins extends ClassLoader {
        @Override
        public Class<?> loadClass(String name) {
            new Semaphore(0).acquireUninterruptibly();
            return null;
        }
    }

    static void hangInLoader() throws Exception {
        start("resolver", () -> Class.forName("java.util.BitSet", false, new Plugins()));
        pause();
    }

    static void starve() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1);
        pool.submit(() -> pool.submit(() -> 1).get());
        pause();
        pool.shutdownNow();
    }
}
