/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A killed JVM, a full disk and a bad path each leave what they should, and a released trace still opens
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm FileTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import jdk.jdeadlock.trace.Op;
import standstill.Call;
import standstill.Jvm;

public class FileTest {
    private static final String STOPPED = "Stopped recording the deadlock trace";
    private static final String NAME = "second \"\u00e9\ud83d\ude00\"";
    private static volatile Object escaped;

    public static void main(String[] args) throws Exception {
        killedWhileHung();
        fullDisk();
        sizeLimit();
        badPaths();
        expectHang(new Recording(Path.of(System.getProperty("test.src"), "version-1.trace")));
    }

    private static Jvm record(String file, String method) throws IOException {
        return Jvm.plain(Call.of(FileTest.class, method, "-XX:DeadlockTraceFile=" + file));
    }

    private static void killedWhileHung() throws Exception {
        Path file;
        try (Jvm jvm = record("hung-%p.trace", "hang")) {
            file = Path.of("hung-" + jvm.process().pid() + ".trace");
            jvm.await("both requests in the trace", () -> requests(file) == 2);
            try (Jvm second = record(file.toString(), "lockALittle")) {
                second.expectExit(0).expectOutput(1, "another process is writing it");
            }
        }
        expectHang(new Recording(file));

        try (Jvm jvm = record(file.toString(), "lockALittle")) {
            jvm.expectExit(0).expectOutput(0, STOPPED);
        }
        assertEquals(new Recording(file).trace.gaps(), List.of());
        assertEquals(requests(file), 0L);
    }

    private static long requests(Path file) {
        try {
            return new Recording(file).events.stream().filter(event -> event.op() == Op.REQUEST).count();
        } catch (Exception notYetWritten) {
            return -1;
        }
    }

    private static void expectHang(Recording recording) throws Exception {
        assertTrue(recording.trace.gaps().get(0).contains("breaks off at offset"));
        Recording.Event first = recording.in("hang", Op.REQUEST).get(0);
        Recording.Event second = recording.in("lockThenEnter", Op.REQUEST).get(0);
        assertEquals(first.operand(), recording.in("lockThenEnter", Op.ACQUIRE).get(0).operand());
        var names = recording.trace.names(Set.of(second.unit()), Set.of(first.operand(), second.operand()));
        assertEquals(names.units().get(second.unit()).threadName(), NAME);
        assertEquals(names.objects().get(first.operand()), "java.util.concurrent.locks.ReentrantLock");
        assertEquals(names.objects().get(second.operand()), "class FileTest");
    }

    static synchronized void hang() throws InterruptedException {
        Lock lock = new ReentrantLock();
        CountDownLatch locked = new CountDownLatch(1);
        new Thread(() -> lockThenEnter(lock, locked), NAME).start();
        locked.await();
        lock.lock();
    }

    private static void lockThenEnter(Lock lock, CountDownLatch locked) {
        lock.lock();
        locked.countDown();
        synchronized (FileTest.class) {
            escaped = lock;
        }
    }

    private static void fullDisk() throws Exception {
        try (Jvm jvm = record("/dev/full", "lockALot")) {
            jvm.expectExit(0).expectOutput(1, STOPPED).expectOutput(1, "No space left").expectOutput(1, "finished");
        }
        // The limit is in blocks of 1,024 bytes.
        Path file = Path.of("limited.trace");
        try (Jvm jvm = Jvm.detecting(builder -> {
            builder.command().addAll(0, List.of("bash", "-c", "ulimit -f 12000 && exec \"$@\"", "bash"));
            return builder;
        }, Call.of(FileTest.class, "lockALot", "-XX:DeadlockTraceFile=" + file))) {
            jvm.expectExit(0).expectOutput(1, STOPPED).expectOutput(1, "File too large").expectOutput(1, "finished");
        }
        Recording recording = new Recording(file);
        assertFalse(recording.in("lock", Op.ACQUIRE).isEmpty());
        assertEquals(recording.trace.gaps().size(), 1);
    }

    private static void sizeLimit() throws Exception {
        Path file = Path.of("capped.trace");
        try (Jvm jvm = Jvm.plain(Call.of(FileTest.class, "lockALot", "-XX:DeadlockTraceFile=" + file,
                "-XX:DeadlockTraceLimit=10m"))) {
            jvm.expectExit(0).expectOutput(1, "has reached -XX:DeadlockTraceLimit").expectOutput(1, "finished");
        }
        assertTrue(file.toFile().length() <= 10 << 20);
        assertFalse(new Recording(file).in("lock", Op.ACQUIRE).isEmpty());
    }

    static void lockALittle() {
        lock(1);
    }

    static void lockALot() {
        lock(1_500_000);
    }

    private static void lock(int objects) {
        for (int i = 0; i < objects; i++) {
            Object monitor = new Object();
            synchronized (monitor) {
                escaped = monitor;
            }
        }
        System.out.println("finished");
    }

    private static void badPaths() throws Exception {
        Path notes = Files.writeString(Path.of("notes.txt"), "not a trace");
        for (String[] refusal : new String[][] {{"missing/run.trace", "No such file"}, {".", "Is a directory"},
                {notes.toString(), "is not a trace"}, {"x".repeat(5000), "too long"}}) {
            try (Jvm jvm = record(refusal[0], "lockALittle")) {
                jvm.expectExit(1).expectOutput(1, refusal[1]);
            }
        }
        assertEquals(Files.readString(notes), "not a trace");
    }
}
