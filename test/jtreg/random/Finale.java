/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.ref.Reference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Fires all that the programs of one batch have references for: first the signals, then the interrupts. It starts from
 * the statics and the running actors, and each actor that wakes carries it on.
 */
final class Finale {
    enum Phase { BEFORE, SIGNALS, INTERRUPTS }

    private static final Queue<Object> STATICS = new ConcurrentLinkedQueue<>();

    private final CountDownLatch curtain = new CountDownLatch(1);
    private final Queue<Prop> lockedSignals = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> interrupts = new ConcurrentLinkedQueue<>();
    private volatile Phase phase = Phase.BEFORE;

    Phase phase() {
        return phase;
    }

    void keepInStatic(List<Object> references) {
        STATICS.addAll(references);
    }

    /** The wait of a running actor. */
    void awaitStart() throws InterruptedException {
        if (!curtain.await(1, TimeUnit.DAYS)) {
            throw new AssertionError("The finale never came");
        }
    }

    void startSignals() {
        phase = Phase.SIGNALS;
        curtain.countDown();
        for (Object reference; (reference = STATICS.poll()) != null; ) {
            fire(reference);
        }
    }

    void startInterrupts() {
        phase = Phase.INTERRUPTS;
    }

    /** Takes a prop, or a soft or weak reference to one. */
    void fire(Object reference) {
        Prop prop = (Prop) (reference instanceof Reference<?> indirect ? indirect.get() : reference);
        if (prop != null && prop.claim()) {
            signal(prop);
        }
    }

    private void signal(Prop prop) {
        if (!prop.trySignal(this)) {
            lockedSignals.add(prop);
        }
    }

    void interruptLater(Runnable interrupt) {
        interrupts.add(interrupt);
    }

    /** Fires what has had to wait for a lock or for the phase. */
    void catchUp() {
        for (int i = lockedSignals.size(); i > 0; i--) {
            signal(lockedSignals.remove());
        }
        while (phase == Phase.INTERRUPTS && !interrupts.isEmpty()) {
            interrupts.remove().run();
        }
    }
}
