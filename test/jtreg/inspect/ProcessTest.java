/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary inspect PID reports and hints, keeps the dump private, and harms no process
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Patient
 * @run driver/timeout=300 ProcessTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.start;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;
import standstill.Run;
import standstill.Stock;

public class ProcessTest {
    private static final Path TEMPORARY = Path.of("temporary folder");
    private static final String IN_TEMPORARY = "-J-Djava.io.tmpdir=" + TEMPORARY.toAbsolutePath();

    public static void main(String[] args) throws Exception {
        Files.createDirectories(TEMPORARY);
        Cases.of(ProcessTest.class);
    }

    private static List<Path> filesIn(Path folder) {
        return Stream.of(folder.toFile().listFiles()).map(File::toPath).toList();
    }

    static void testReport() throws Exception {
        try (Jvm jvm = Patient.launch()) {
            Run run = Run.of(IN_TEMPORARY, "inspect", jvm.pid());
            run.check(run.err().startsWith("jdeadlock: process " + jvm.pid() + " will pause"), "a warning first")
                    .prints("Partial deadlock: 4 threads are stuck (pid " + jvm.pid(), "from a heap dump",
                            "\"lost <b evil> \"\\n\u00e4\u4e16\" waits for a CountDownLatch, count 1, that no live",
                            "\"parked\" waits for an unpark", "\"left\" -> \"right\" -> \"left\"",
                            "Hints, not proofs: 2 waiting threads", "\"locker\" waits for a ReentrantLock, held by",
                            "(owner-idle)", "\"request\" waits", "at Patient.lambda$startHangs",
                            "Path:       static Patient.REPLY", ".sync (")
                    .printsTimes(0, Patient.SECRET).printsTimes(0, "waiting for 0");
            List<String> lines = run.out().lines().toList();
            run.check(lines.get(lines.size() - 1).startsWith("Not judged, of "), "a last line on what is not judged");
            assertEquals(filesIn(TEMPORARY), List.of());
        }
    }

    static void testKeep() throws Exception {
        Path kept = Files.createDirectory(Path.of("kept"));
        try (Jvm jvm = Patient.launch()) {
            Run run = Run.of("inspect", "--keep", kept, jvm.pid());
            Path folder = filesIn(kept).get(0);
            run.check(run.err().contains("the dumps are in " + folder.toAbsolutePath()), "the folder's name");
            assertEquals(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)), "rwx------");
            Run.of("inspect", folder.resolve("heap.hprof"), "--threads", folder.resolve("threads.txt"))
                    .prints("3 threads are stuck (pid " + jvm.pid());
        }
    }

    /** The signal comes while the JVM writes, or just after. A shell would hand SIGINT on as ignored. */
    static void testTerminated() throws Exception {
        try (Jvm jvm = Patient.launch()) {
            Process tool = new ProcessBuilder(Jvm.tool("jdeadlock"), IN_TEMPORARY, "inspect", jvm.pid()).start();
            Await.until("the dump", () -> filesIn(TEMPORARY).stream()
                    .anyMatch(folder -> Files.exists(folder.resolve("heap.hprof"))));
            tool.destroy();
            assertEquals(tool.waitFor(), 128 + 15);
            assertEquals(filesIn(TEMPORARY), List.of());
            Run.of("inspect", jvm.pid()).prints("4 threads are stuck");
        }
    }

    static void testNoSpace() throws Exception {
        try (Jvm jvm = Patient.launch()) {
            Run run = Run.inShell("LD_PRELOAD=" + System.getProperty("test.nativepath") + "/libFullDisk.so \"$@\"",
                    IN_TEMPORARY, "inspect", jvm.pid());
            run.check(run.status() == 2 && run.err().contains("has only 4.0 KiB free; choose another"), "a refusal");
            assertEquals(filesIn(TEMPORARY), List.of());
        }
    }

    static void testOtherProcesses() throws Exception {
        Process cat = new ProcessBuilder("cat").start();
        try {
            Run.of("inspect", cat.pid()).fails(2, "is not a HotSpot JVM");
            assertTrue(cat.isAlive());
        } finally {
            cat.destroyForcibly().waitFor();
        }
        Run.of("inspect", cat.pid()).fails(2, "does not exist");
        try (Jvm jvm = Patient.launch("-XX:+DisableAttachMechanism")) {
            Run run = Run.of("inspect", jvm.pid());
            run.check(run.status() == 2 && run.err().contains("does not support the attach mechanism"), "the cause");
            Run.of("inspect", jvm.pid(), "--threads", "any").fails(2, "--threads goes with a file");
            String thread = Stream.of(new File("/proc/" + jvm.pid() + "/task").list())
                    .filter(task -> !task.equals(jvm.pid())).findFirst().orElseThrow();
            Run.of("inspect", thread).fails(2, "is a thread of process");
        }
    }

    static void joinsItself() throws Exception {
        start("server", Threads::pause);
        System.out.println("ready");
        Thread.currentThread().join();
    }

    static void testServesForEver() throws Exception {
        try (Jvm jvm = Jvm.of(Stock.JDK_17, Call.of(ProcessTest.class, "joinsItself"))) {
            jvm.awaitOutput("ready");
            Run.of("inspect", jvm.pid()).prints("No unexpected deadlock proven", "Note: \"main\"", "serve for ever");
        }
    }
}
