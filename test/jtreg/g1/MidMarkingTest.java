/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Threads wake, end and hand references over at each stage of marking, and no verdict is wrong for it
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* MidMarkingTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI MidMarkingTest
 */

import static scenes.HiddenWakers.waiter;
import static scenes.Threads.ended;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import scenes.Body;
import scenes.Cycle;
import scenes.Play;
import scenes.Scene;
import scenes.Signal;
import scenes.Threads;
import standstill.Await;

public class MidMarkingTest {
    /** Sets a scene up, and returns what to do in the middle of the cycle. */
    private interface Move {
        Body prepare(Scene scene) throws Exception;
    }

    private static final Map<String, Move> MOVES = new TreeMap<>(Map.of(
            "staticToNewObject", MidMarkingTest::staticToNewObject,
            "weakToStrong", s -> strengthen(s, Body::run),
            "weakToStrongInEndingThread", s -> strengthen(s, body -> ended(start("mover", body))),
            "weakToStackOfNewThread", MidMarkingTest::weakToStackOfNewThread,
            "suspectPublishesAndEnds", s -> suspectPublishes(s, false),
            "suspectPublishesAndWaitsAgain", s -> suspectPublishes(s, true),
            "interruptedThreadPublishes", MidMarkingTest::interruptedThreadPublishes,
            "lockChangesHands", MidMarkingTest::lockChangesHands,
            "lastReferenceIsDropped", MidMarkingTest::lastReferenceIsDropped,
            "threadBeginsToWait", s -> () -> waiting(s.dead("waiter", Threads::hang))));

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                for (String breakpoint : Cycle.BREAKPOINTS) {
                    Queue<Body> actions = new ConcurrentLinkedQueue<>();
                    MOVES.forEach((name, move) ->
                            Play.stage(name + " " + breakpoint, s -> actions.add(move.prepare(s))));
                    cycle.run(breakpoint, () -> {
                        while (!actions.isEmpty()) {
                            actions.remove().run();
                        }
                    });
                    Play.expectNoFalseAlarm();
                }
            }
            Play.finish();
        });
    }

    private static Body staticToNewObject(Scene s) {
        AtomicReference<CountDownLatch> box = new AtomicReference<>(waiter(s));
        return () -> s.later(box.getAndSet(null)::countDown);
    }

    /** Afterwards the latch is in a new object alone, and marking learns of it only from the mover's SATB buffer. */
    private static Body strengthen(Scene s, Mover mover) {
        Reference<CountDownLatch> weak = new WeakReference<>(waiter(s));
        return () -> mover.run(() -> s.later(take(weak)::countDown));
    }

    private interface Mover {
        void run(Body body) throws Exception;
    }

    private static <T> T take(Reference<T> reference) {
        T referent = reference.get();
        reference.clear();
        return referent;
    }

    private static Body weakToStackOfNewThread(Scene s) {
        Reference<CountDownLatch> weak = new WeakReference<>(waiter(s));
        return () -> {
            s.runs("holder", () -> {
                CountDownLatch latch = take(weak);
                s.hold();
                latch.countDown();
            });
            Await.until("the holder", () -> weak.refersTo(null));
        };
    }

    private static Body suspectPublishes(Scene s, boolean waitsAgain) {
        CountDownLatch latch = waiter(s);
        Semaphore permit = new Semaphore(0);
        AtomicBoolean published = new AtomicBoolean();
        waiting(s.runs("holder", () -> {
            permit.acquire();
            s.later(latch::countDown);
            published.set(true);
            if (waitsAgain) {
                latch.await();
            }
        }));
        Reference<Semaphore> weak = new WeakReference<>(permit);
        return () -> {
            take(weak).release();
            Await.until("the holder", published::get);
        };
    }

    /** Both threads are stranded when the cycle starts, and neither is when it ends. */
    private static Body interruptedThreadPublishes(Scene s) {
        CountDownLatch latch = waiter(s);
        Thread holder = waiting(s.runs("holder", () -> {
            try {
                Threads.hang();
            } finally {
                s.later(latch::countDown);
            }
        }));
        return () -> {
            holder.interrupt();
            ended(holder);
        };
    }

    /** The first owner has ended by the time of the verdicts, but it did unlock. */
    private static Body lockChangesHands(Scene s) {
        ReentrantLock lock = new ReentrantLock(true);
        Semaphore permit = new Semaphore(0);
        Thread first = waiting(s.runs("first", () -> Signal.locked(lock, permit::acquire)));
        waiting(s.runs("second", () -> Signal.locked(lock, s::hold)));
        s.wakes("third", lock::lock);
        return () -> {
            permit.release();
            ended(first);
        };
    }

    private static Body lastReferenceIsDropped(Scene s) {
        AtomicReference<CountDownLatch> box = new AtomicReference<>(new CountDownLatch(1));
        s.dead("waiter", box.get()::await);
        return () -> box.set(null);
    }
}
