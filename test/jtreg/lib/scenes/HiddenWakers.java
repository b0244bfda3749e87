/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Threads.notifyOn;
import static scenes.Threads.waitOn;
import static scenes.Threads.waiting;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Correct programs that look stuck, because the way to the blocker is not a plain reference. */
public final class HiddenWakers {
    private static final ThreadLocal<CountDownLatch> LATCH = new InheritableThreadLocal<>();

    private HiddenWakers() {
    }

    /** Waits on a field of its own. */
    static final class Stoppable extends Thread {
        final CountDownLatch stop = new CountDownLatch(1);

        Stoppable() {
            super("subclass");
        }

        @Override
        public void run() {
            Body.asRunnable(stop::await).run();
        }
    }

    /** Starts a thread that must wake, and returns its latch. */
    public static CountDownLatch waiter(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        s.wakes("waiter", latch::await);
        return latch;
    }

    public static void internedString(Scene s) {
        waiting(s.wakes("waiter", () -> waitOn(s.name("key").intern())));
        s.later(() -> notifyOn(s.name("key").intern()));
    }

    public static void classObject(Scene s) {
        waiting(s.wakes("waiter", () -> waitOn(Class.forName("[[Lscenes.HiddenWakers;"))));
        s.later(() -> notifyOn(Class.forName("[[Lscenes.HiddenWakers;")));
    }

    public static void jniGlobalHandle(Scene s) {
        long handle = NativeHandles.newGlobal(waiter(s));
        s.later(() -> ((CountDownLatch) NativeHandles.resolve(handle)).countDown());
    }

    public static void jniWeakHandle(Scene s) {
        long handle = NativeHandles.newWeak(waiter(s));
        s.later(() -> ((CountDownLatch) NativeHandles.resolve(handle)).countDown());
    }

    public static void jniLocalHandle(Scene s) {
        s.runs("holder", () -> {
            long handle = NativeHandles.newGlobal(waiter(s));
            ((CountDownLatch) NativeHandles.holdLocally(handle, s::hold)).countDown();
        });
        s.awaitRoles(2);
    }

    public static void jniHandleDeleted(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        NativeHandles.holdLocally(NativeHandles.newGlobal(latch), () -> waiting(s.dead("waiter", latch::await)));
    }

    public static void unparkNeedsOnlyTheThread(Scene s) {
        AtomicBoolean go = new AtomicBoolean();
        Thread bare = s.wakes("bare", () -> parkUntil(go, null));
        Thread decoy = s.wakes("decoy", () -> parkUntil(go, new Object()));
        Thread latchAsDecoy = s.wakes("latchAsDecoy", () -> parkUntil(go, new CountDownLatch(1)));
        s.later(() -> {
            go.set(true);
            List.of(bare, decoy, latchAsDecoy).forEach(LockSupport::unpark);
        });
    }

    private static void parkUntil(AtomicBoolean go, Object blocker) {
        while (!go.get()) {
            LockSupport.park(blocker);
        }
    }

    public static void holderIsInNativeRead(Scene s) throws IOException {
        Pipe pipe = Pipe.open();
        Pipe.SourceChannel source = pipe.source();
        CountDownLatch latch = waiter(s);
        s.runs("reader", () -> {
            source.read(ByteBuffer.allocate(1));
            latch.countDown();
        });
        s.later(pipe.sink()::close);
    }

    public static void holderIsInTimedWait(Scene s) {
        CountDownLatch latch = waiter(s);
        s.later(s.wakes("holder", () -> {
            try {
                new Semaphore(0).tryAcquire(1, TimeUnit.HOURS);
            } finally {
                latch.countDown();
            }
        })::interrupt);
    }

    public static void holderIsNotStartedYet(Scene s) {
        s.later(new Thread(waiter(s)::countDown)::start);
    }

    public static void holderHasItInThreadLocal(Scene s) {
        LATCH.set(waiter(s));
        Semaphore permit = new Semaphore(0);
        s.wakes("holder", () -> {
            permit.acquire();
            LATCH.get().countDown();
        });
        s.later(permit::release);
    }

    public static void childProcessEnds(Scene s) throws IOException {
        Process child = new ProcessBuilder("cat").start();
        s.wakes("waitFor", child::waitFor);
        s.wakes("onExit", child.onExit()::join);
        s.later(child.getOutputStream()::close);
    }

    public static void timerWillSignal(Scene s) {
        CompletableFuture<Object> future = new CompletableFuture<>().completeOnTimeout(1, 1, TimeUnit.HOURS);
        s.later(s.wakes("waiter", future::get)::interrupt);
    }

    public static void fieldOfThreadSubclass(Scene s) {
        Stoppable thread = s.cast(Fate.WAKES, new Stoppable());
        thread.start();
        s.later(() -> thread.stop.countDown());
    }

    public static void exceptionHandlerOfTheThread(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Thread thread = s.wakes("waiter", latch::await);
        thread.setUncaughtExceptionHandler((t, e) -> latch.countDown());
        s.later(() -> thread.getUncaughtExceptionHandler().uncaughtException(thread, null));
    }

    public static void threadObjectAsMonitor(Scene s) {
        Thread thread = waiting(s.wakes("waiter", () -> waitOn(Thread.currentThread())));
        s.later(() -> notifyOn(thread));
    }

    /** A thread notifies its own monitor when it ends, though no code of its refers to it. */
    public static void waitOnThreadThatEnds(Scene s) {
        Thread holder = s.cast(Fate.RUNS, new Thread(s::hold, "holder"));  // A virtual thread ends without a notify.
        holder.start();
        waiting(s.wakes("waiter", () -> waitOn(holder)));
    }

    /** After the signal nobody needs the condition: the waiter is in the lock's queue. */
    public static void signalledConditionIsDropped(Scene s) {
        Lock lock = new ReentrantLock();
        s.runs("signaller", () -> {
            signalNewWaiter(s, Fate.WAKES, lock);
            s.hold();
            lock.unlock();
        });
        s.awaitRoles(2);
    }

    /** Returns holding the lock. */
    static void signalNewWaiter(Scene s, Fate fate, Lock lock) {
        Condition condition = lock.newCondition();
        waiting(s.spawn(fate, "waiter", () -> Signal.locked(lock, condition::await)));
        lock.lock();
        condition.signal();
    }

    /** The only live reference keeps moving between an old array, new objects and a stack. */
    public static void referenceMovesDuringMarking(Scene s) {
        s.runs("juggler", () -> {
            Object[][] slots = new Object[200_000][];
            int at = 0;
            slots[at] = new Object[] {waiter(s)};
            for (int moves = 1; !s.isReleased(); moves++) {
                Object moving = slots[at][0];
                slots[at] = null;
                if (moves % 100 == 0) {
                    LockSupport.parkNanos(100_000);
                }
                at = ThreadLocalRandom.current().nextInt(slots.length);
                slots[at] = new Object[] {moving};
            }
            ((CountDownLatch) slots[at][0]).countDown();
        });
        s.awaitRoles(2);
    }
}
