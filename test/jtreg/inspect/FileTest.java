/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary inspect FILE reads dumps of every origin, writes every format, and names the fault of a bad file
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Patient
 * @run driver/timeout=300 FileTest
 */

import static scenes.Threads.pause;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;
import standstill.Report;
import standstill.Run;
import standstill.Stock;

public class FileTest {
    private static final Path DUMP = Path.of("heap.hprof").toAbsolutePath();
    private static final Path ZIPPED = Path.of("heap.hprof.gz").toAbsolutePath();
    private static final Path OUT_OF_MEMORY = Path.of("oom.hprof").toAbsolutePath();
    private static final Path BEFORE = Path.of("before.txt");
    private static final Path AFTER = Path.of("after.txt");

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Patient.launch("-Xmx32m", "-XX:+HeapDumpOnOutOfMemoryError",
                "-XX:HeapDumpPath=" + OUT_OF_MEMORY)) {
            Files.writeString(BEFORE, jvm.runTool("jstack", "-l", jvm.pid()).replace("\n", "\r\n"),
                    StandardCharsets.UTF_16);
            jvm.jcmd("GC.heap_dump", "-gz=1", ZIPPED.toString());
            jvm.jcmd("GC.heap_dump", DUMP.toString());
            Files.writeString(AFTER, jvm.jcmd("Thread.print"));
            jvm.proceed();
            jvm.awaitOutput("Heap dump file created");
        }
        Cases.of(FileTest.class);
    }

    private static Run inspect(Object... arguments) throws Exception {
        return Run.of(Stream.concat(Stream.of("inspect"), Stream.of(arguments)).toArray());
    }

    static void testAlone() throws Exception {
        for (Run run : List.of(inspect(DUMP), inspect(ZIPPED), inspect(OUT_OF_MEMORY),
                Run.inShell("cat " + ZIPPED + " | \"$@\"", "inspect", "-"))) {
            run.isClean().prints("1 thread is stuck (20", "Hints, not proofs", "\"parked\" is parked.",
                    "unless one just has. (unreachable)", "\"left\" waits to enter", "Not judged",
                    "2 threads blocked on a monitor", "1 thread in a park", "a class's initialization");
        }
    }

    static void testWithThreads() throws Exception {
        for (Path threads : List.of(BEFORE, AFTER)) {
            inspect(DUMP, "--threads", threads).isClean().prints("3 threads are stuck", "held by \"right\"")
                    .printsTimes(0, "blocked on a monitor");
        }
    }

    static void testThreadsThatHaveMoved() throws Exception {
        String moved = Files.readString(AFTER).replaceFirst("crossTo\\(Patient.java:\\d+", "crossTo(Patient.java:1");
        inspect(DUMP, "--threads", Files.writeString(Path.of("moved.txt"), moved)).prints("1 thread is stuck");
    }

    static void testFormats() throws Exception {
        Run json = inspect("--format", "json", DUMP, "--threads", AFTER);
        json.check(json.status() == 0 && json.err().startsWith("jdeadlock: Not judged"), "the coverage beside it");
        Report.parse(json.out().lines().toList()).forEach(line -> line.expect("schema=1", "tracer=heap-dump"));
        Run.report(Files.writeString(Path.of("report.jsonl"), json.out())).prints("3 threads are stuck in 1 JVM");
        inspect("--format", "html", DUMP).isHarmlessPage().prints("1 thread is stuck", "Not judged");
        inspect("--format", "dot", DUMP).isHarmlessGraph().prints("digraph", "parked");
    }

    static void testSuppressions() throws Exception {
        Path rules = Files.writeString(Path.of("rules.txt"), "frame: scenes.Threads.hang\n");
        inspect(DUMP, "--suppressions", rules).prints("No unexpected deadlock proven", "Suppressed: \"lost");
    }

    private static Path copy(Path file, int length, int position, char value) throws IOException {
        byte[] bytes = Arrays.copyOf(Files.readAllBytes(file), length);
        bytes[position] = (byte) value;
        return Files.write(Path.of("bad.hprof"), bytes);
    }

    static void testBadInput() throws Exception {
        int size = (int) Files.size(DUMP);
        for (int length : new int[] {20, size / 2, size - 9, size - 1}) {
            inspect(copy(DUMP, length, 0, 'J')).fails(2, "bad.hprof: is cut off");
        }
        inspect(copy(ZIPPED, (int) Files.size(ZIPPED) / 2, 0, '\037')).fails(2, "is cut off");
        inspect(copy(DUMP, size, 17, '9')).fails(2, "has HPROF version 1.0.9");
        inspect(copy(DUMP, size, 31, 'x')).fails(2, "is damaged: a record has the unknown tag 120 at byte 31");
        inspect(copy(DUMP, size, 0, 'K')).fails(2, "is not a heap dump");
        inspect(Files.writeString(Path.of("empty"), "")).fails(2, "is empty");
        inspect(AFTER).fails(2, "is a thread dump");
        inspect(DUMP, "--threads", DUMP).fails(2, "is a heap dump");
        inspect(DUMP, "--threads", "empty").fails(2, "has no threads");
        inspect("absent").fails(2, "No such file");
        inspect().fails(2, "no process or heap dump given");
        inspect(ZIPPED, "-J-Djava.io.tmpdir=absent").fails(3, "cannot keep a copy");
    }

    static void manyObjects() throws IOException {
        Object[] objects = Stream.generate(Object::new).limit(2_000_000).toArray();
        System.out.println("ready");
        pause();
        System.out.println(objects.length);
    }

    static void testTooLargeForTheHeap() throws Exception {
        Path large = Path.of("large.hprof").toAbsolutePath();
        try (Jvm jvm = Jvm.of(Stock.JDK_17, Call.of(FileTest.class, "manyObjects"))) {
            jvm.awaitOutput("ready");
            jvm.jcmd("GC.heap_dump", large.toString());
        }
        inspect("-J-Xmx16m", large).fails(2, "run jdeadlock -J-Xmx98m");
        inspect("-J-Xmx98m", large).isClean().prints("No deadlock proven");
    }
}
