/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Signal.locked;
import static scenes.Threads.enter;
import static scenes.Threads.gate;
import static scenes.Threads.waitOn;
import static scenes.Threads.waiting;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Nobody can send the signal, but somebody can interrupt. */
public final class Interrupts {
    private Interrupts() {
    }

    public static void threadIsKept(Scene s, Signal signal) {
        s.later(s.spawn(signal.ifThreadIsKept(), "waiter", signal.await())::interrupt);
    }

    public static void threadIsKeptWeakly(Scene s) {
        Reference<Thread> weak = new WeakReference<>(s.stranded("waiter", Threads::hang));
        s.later(() -> weak.get().interrupt());
    }

    public static void groupIsKept(Scene s) {
        ThreadGroup group = new ThreadGroup("plugin");
        for (ThreadGroup own : List.of(group, new ThreadGroup(group, "inner"))) {
            s.cast(Fate.STRANDED, new Thread(own, Body.asRunnable(Threads::hang), own.getName())).start();
        }
        s.later(group::interrupt);
    }

    public static void groupIsLost(Scene s) {
        s.cast(Fate.DEAD, new Thread(new ThreadGroup("lost"), Body.asRunnable(Threads::hang), "waiter")).start();
    }

    public static void runningMemberInterruptsItsGroup(Scene s) {
        ThreadGroup group = new ThreadGroup("team");
        s.cast(Fate.STRANDED, new Thread(group, Body.asRunnable(Threads::hang), "waiter")).start();
        s.cast(Fate.RUNS, new Thread(group, () -> {
            s.hold();
            Thread.currentThread().getThreadGroup().interrupt();
        }, "member")).start();
    }

    public static void interruptedThreadWakesOthers(Scene s) throws Exception {
        Semaphore permit = new Semaphore(0);
        Object monitor = s.keep(new Object());
        s.stranded("signalled", permit::acquireUninterruptibly);
        Thread next = s.stranded("interruptedInTurn", Threads::hang);
        Thread first = waiting(s.stranded("first", () -> enter(monitor, () -> {
            try {
                Threads.hang();
            } finally {
                permit.release();
                next.interrupt();
            }
        })));
        s.stranded("entering", () -> enter(monitor));
        s.stranded("joiner", first::join);
        s.later(first::interrupt);
    }

    public static void onlyDeadThreadCouldInterrupt(Scene s) {
        Thread waiter = s.dead("waiter", Threads::hang);
        s.dead("holder", () -> {
            Threads.hang();
            waiter.interrupt();
        });
    }

    public static void interruptibleLockCycle(Scene s) {
        Lock x = new ReentrantLock();
        Lock y = new ReentrantLock();
        Body gate = gate(2);
        s.later(s.stranded("a", () -> lockBoth(x, gate, y))::interrupt);
        s.stranded("b", () -> lockBoth(y, gate, x));
    }

    private static void lockBoth(Lock first, Body gate, Lock second) throws Exception {
        locked(first, () -> {
            gate.run();
            second.lockInterruptibly();
        });
    }

    public static void joinOnDeadThreadIsInterrupted(Scene s) {
        Thread target = s.dead("target", new Semaphore(0)::acquireUninterruptibly);
        s.later(s.stranded("joiner", target::join)::interrupt);
    }

    /** The interrupt has come, and the thread needs only the monitor to throw. */
    public static void interruptedButMonitorIsBusy(Scene s) {
        Object monitor = new Object();
        s.runs("owner", () -> {
            Thread waiter = waiting(s.runs("waiter", () -> waitOn(monitor)));
            synchronized (monitor) {
                waiter.interrupt();
                s.hold();
            }
        });
        s.keep(monitor);
        s.awaitRoles(2);
    }
}
