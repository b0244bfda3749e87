/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.HiddenWakers.waiter;
import static scenes.Threads.waiting;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Timer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** What the collector can hand back, or cause to run. */
public final class Collector {
    private Collector() {
    }

    /** Signals when it is finalized. */
    private static final class Finalizable {
        private final CountDownLatch latch;

        Finalizable(CountDownLatch latch) {
            this.latch = latch;
        }

        @Override
        @SuppressWarnings("deprecation")
        protected void finalize() {
            latch.countDown();
        }
    }

    /** Carries a latch to whoever takes it from the queue. */
    private static final class Carrier extends PhantomReference<Object> {
        final CountDownLatch latch = new CountDownLatch(1);

        Carrier(Object referent, ReferenceQueue<Object> queue) {
            super(referent, queue);
        }

        void await() throws InterruptedException {
            latch.await();
            Reference.reachabilityFence(this);
        }
    }

    public static void weakReference(Scene s) {
        Reference<CountDownLatch> weak = new WeakReference<>(waiter(s));
        s.later(() -> weak.get().countDown());
    }

    public static void weakReferenceOfSuspect(Scene s) {
        Reference<CountDownLatch> weak = new WeakReference<>(waiter(s));
        Semaphore permit = new Semaphore(0);
        s.wakes("holder", () -> {
            permit.acquire();
            weak.get().countDown();
        });
        Reference<Semaphore> soft = new SoftReference<>(permit);
        s.later(() -> soft.get().release());
    }

    public static void weakReferenceOfDeadThread(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Reference<CountDownLatch> weak = new WeakReference<>(latch);
        s.dead("waiter", latch::await);
        s.dead("holder", () -> {
            Threads.hang();
            weak.get().countDown();
        });
    }

    /** The waiter keeps the array, so that no shortage of memory can clear the reference. */
    public static void behindSoftReference(Scene s) {
        CountDownLatch[] box = {new CountDownLatch(1)};
        s.wakes("waiter", () -> {
            box[0].await();
            Reference.reachabilityFence(box);
        });
        Reference<CountDownLatch[]> soft = new SoftReference<>(box);
        s.later(() -> soft.get()[0].countDown());
    }

    public static void phantomReferenceCannotWake(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        s.keep(new PhantomReference<>(latch, new ReferenceQueue<>()));
        s.dead("waiter", latch::await);
    }

    public static void finalizerSignals(Scene s) {
        s.keep(new Finalizable(waiter(s)));
        s.laterCollect();
    }

    /** Any collection may find the object, so the waiter may wake at any time. */
    public static void finalizerIsAboutToSignal(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Finalizable object = new Finalizable(latch);
        waiting(s.runs("waiter", latch::await));
        Play.awaitCheck();
        Reference.reachabilityFence(object);
        s.laterCollect();
    }

    public static void finalizerCannotRun(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Finalizable object = new Finalizable(latch);
        s.dead("waiter", () -> {
            latch.await();
            Reference.reachabilityFence(object);
        });
    }

    public static void finalizerRunsAfterInterrupt(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Finalizable object = new Finalizable(latch);
        s.stranded("waiter", latch::await);
        s.later(s.stranded("holder", () -> {
            Threads.hang();
            Reference.reachabilityFence(object);
        })::interrupt);
        s.laterCollect();
    }

    public static void cleanerSignals(Scene s) {
        Cleaner.create().register(s.keep(new Object()), waiter(s)::countDown);
        s.laterCollect();
    }

    public static void privateReferenceQueue(Scene s) {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> phantom = new PhantomReference<>(s.keep(new Object()), queue);
        s.wakes("reaper", () -> {
            queue.remove();
            Reference.reachabilityFence(phantom);
        });
        s.laterCollect();
    }

    /** Only the waiter holds the reference, and the queue is empty until the collector acts. */
    public static void referenceRegisteredWithLiveQueue(Scene s) {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        s.wakes("waiter", new Carrier(s.keep(new Object()), queue)::await);
        s.wakes("reaper", () -> ((Carrier) queue.remove()).latch.countDown());
        s.laterCollect();
    }

    public static void referenceRegisteredWithLostQueue(Scene s) {
        s.dead("waiter", new Carrier(s.keep(new Object()), new ReferenceQueue<>())::await);
    }

    /** The JDK ends both threads once their owners are unreachable. */
    public static void droppedExecutorAndTimer(Scene s) throws Exception {
        Executors.newSingleThreadExecutor(s.workers("single")).submit(() -> 1).get();
        new Timer(s.name("timer"));
        s.laterCollect();
    }
}
