/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary What throws is never reported, what cannot throw is, and with the flag off nothing throws
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor Link Ring RingsTest CyclesTest
 * @run driver ReportingTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;
import standstill.Await;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class ReportingTest {
    private static final String THROW = "-XX:+ThrowOnDeadlock";
    private static final String HOPELESS = "Deadlock of 2 threads, and no wait in it can throw";

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(THROW, "-XX:PartialDeadlockInterval=1", "RingsTest", "200")) {
            assertEquals(jvm.expectExit(0).reports(), List.of());
        }
        try (Jvm jvm = Jvm.plain(Call.of(ReportingTest.class, "checkWhileRingsClose", THROW))) {
            jvm.expectExit(0);
        }
        try (Jvm jvm = Jvm.plain(Call.of(ReportingTest.class, "monitorsAlone", THROW))) {
            jvm.expectExit(0).expectOutput(1, HOPELESS).expectOutput(2, " and wants monitor of Link@");
        }
        try (Jvm jvm = Jvm.detecting(Call.of(ReportingTest.class, "monitorsAlone", THROW))) {
            jvm.expectExit(0).expectOutput(0, HOPELESS).awaitReport("monitors-0", "dead");
        }
        try (Jvm jvm = Jvm.detecting(Call.of(ReportingTest.class, "stuckReaderIsNoProof", THROW))) {
            jvm.expectExit(0);
        }
        try (Jvm jvm = Jvm.plain(Call.of(ReportingTest.class, "idle", THROW,
                "-Xlog:deadlock=trace:file=looks.log::filecount=0"))) {
            jvm.expectExit(0);
        }
        try (Jvm jvm = Jvm.plain(Call.of(ReportingTest.class, "flagOff", "-Xlog:class+load"))) {
            jvm.expectExit(0).expectOutput(0, "Eviction").expectOutput(0, "ReadHolds");
        }
    }

    private static List<String> stuck() {
        return Deadlocks.check().stream().map(StuckThread::threadName).sorted().toList();
    }

    static void checkWhileRingsClose() {
        for (int i = 0; i < 20; i++) {
            Link.Kind kind = Link.Kind.values()[i % Link.Kind.values().length];
            Ring ring = new Ring("ring", List.of(Link.Kind.UNFAIR, kind), true);
            do {
                assertEquals(stuck(), List.of());
            } while (ring.actors.get(0).isAlive());
            ring.expectBroken();
        }
    }

    static void monitorsAlone() {
        ReentrantLock lock = new ReentrantLock();
        Ring ring = new Ring("monitors", List.of(Link.Kind.MONITOR, Link.Kind.MONITOR), true);
        ring.actors.forEach(Actor::awaitBlocked);
        Actor.start("joiner", () -> Actor.holding(lock, ring.actors.get(0)::join)).awaitIn("join");
        Actor bystander = Actor.start("bystander", lock::lock).awaitIn("acquire");
        Await.until("all four to be proven",
                () -> stuck().equals(List.of("bystander", "joiner", "monitors-0", "monitors-1")));
        Actor.awaitLook();
        bystander.expectWaiting();
    }

    /** The writer can never get the lock, but the running reader may yet make it throw. */
    static void stuckReaderIsNoProof() throws Exception {
        ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
        ReentrantLock other = new ReentrantLock();
        Actor.start("lost", () -> Actor.holding(shared.readLock(), () -> new CountDownLatch(1).await()));
        Await.until("the lost reader", () -> stuck().contains("lost"));
        shared.readLock().lock();
        Actor writer = Actor.start("writer", () -> Actor.holding(other, shared.writeLock()::lock)).awaitIn("acquire");
        Evidence.own().awaitChecks(2);
        assertFalse(stuck().contains("writer"));
        CyclesTest.expectThrow(other);
        writer.expectThrow();
        assertEquals(Evidence.own().reports("writer"), List.of());
    }

    /** Waiters that stay where they are, even in a cycle, and sleeps and other parks, leave the watcher asleep. */
    static void idle() {
        ReentrantLock lock = new ReentrantLock();
        lock.lock();
        Actor.start("waiter", lock::lock).awaitIn("acquire");
        new Ring("monitors", List.of(Link.Kind.MONITOR, Link.Kind.MONITOR), true).actors.forEach(Actor::awaitBlocked);
        List<Integer> looks = new ArrayList<>();
        Await.until("20 polls without a look", () -> {
            looks.add(0, Evidence.lines(Path.of("looks.log")).size());
            return looks.size() > 20 && looks.get(0) > 0 && looks.get(0).equals(looks.get(20));
        });
    }

    static void flagOff() {
        Ring ring = new Ring("locks", List.of(Link.Kind.UNFAIR, Link.Kind.WRITE_AFTER_READ), true);
        Actor.start("brief", Thread::yield).expectReturn();
        Await.until("the ring to be proven", () -> stuck().equals(List.of("locks-0", "locks-1")));
        ring.actors.forEach(LockSupport::unpark);
        ring.actors.forEach(actor -> actor.awaitIn("want").expectWaiting());
    }
}
