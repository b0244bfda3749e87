/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import jdk.internal.deadlock.failures.LostSignals;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.Lock;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Application;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.RawStart;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Sampler;
import jdk.internal.deadlock.vm.Vm;

/** One check of this VM. It holds the stuck threads, so it must not outlive the call that receives them. */
public final class LiveCheck {
    private final RawWait[] raw;
    private final Wait[] waits;
    private final Analysis analysis;
    private final LostSignals lostSignals = new LostSignals();
    /** One copy of each stack, for the thousands of threads that may share it. */
    private final Map<List<StackTraceElement>, List<StackTraceElement>> stacks = new HashMap<>();

    /** The tracer and the trigger are constants of {@link Vm}. */
    public LiveCheck(RawWait[] raw, int tracer, int trigger) {
        this.raw = raw;
        this.waits = new Wait[raw.length];
        for (int i = 0; i < raw.length; i++) {
            waits[i] = plainCopy(raw[i]);
        }
        this.analysis = new Analysis(waits, Vm.JVM, tracer == Vm.G1 ? "g1" : "safepoint",
                trigger == Vm.CYCLE ? "cycle" : trigger == Vm.REQUEST ? "request" : "exit");
    }

    public Wait[] waits() {
        return waits;
    }

    public RawWait raw(int index) {
        return raw[index];
    }

    public Analysis analysis() {
        return analysis;
    }

    /** Tells the VM that a wait has been dealt with. */
    public void markReported(int index) {
        Vm.markReported(raw[index].thread(), raw[index].epoch(), raw[index].verdict());
    }

    private Wait plainCopy(RawWait wait) {
        boolean isSignalled = (wait.flags() & Wait.SIGNALLED) != 0;
        Object sync = isSignalled && wait.blocker() instanceof ConditionObject condition
                ? Peek.synchronizerOf(condition) : wait.blocker();
        Lock lock = wait.kind() == Wait.PARK ? Peek.lock(sync) : null;
        Thread owner = lock != null ? Peek.exclusiveOwner(sync)
                : wait.kind() == Wait.JOIN && wait.blocker() instanceof Thread joined ? joined : wait.owner();
        return new Wait(Peek.identify(wait.thread()), wait.thread() != null && wait.thread().isDaemon(),
                Peek.describe(wait.blocker()), lock, Peek.identify(owner), wait.verdict(), wait.kind(), wait.flags(),
                wait.idiom() == 0 ? null : ServeForever.values()[wait.idiom() - 1], wait.millis(),
                wait.retainedBytes(), wait.poolSize(), wait.references(), plainCopy(wait.stack()),
                Peek.describeAll(wait.monitors()), plainCopy(wait.start()),
                wait.path() == null ? List.of() : List.of(wait.path()), leads(wait, owner));
    }

    private Start plainCopy(RawStart start) {
        return start == null ? null
                : new Start(new ThreadId(start.starterId(), start.starterName()), plainCopy(start.stack()));
    }

    private Leads leads(RawWait wait, Thread owner) {
        if (wait.stack() == null) {
            return Leads.NONE;
        }
        int index = Application.firstFrame(wait.stack(), wait.classes());
        StackTraceElement frame = index < 0 ? null : wait.stack()[index];
        Evidence lost = wait.verdict() == Wait.SUSPECT || lostSignals.isEmpty() ? null : lostSignal(wait, owner, frame);
        return new Leads(frame, lost == null ? List.of() : List.of(lost), null, null);
    }

    private Evidence lostSignal(RawWait wait, Thread owner, StackTraceElement frame) {
        if ((wait.flags() & (Wait.OWNED | Wait.IDLE_WORKER)) != 0) {
            return owner == null || owner.isAlive() || wait.kind() == Wait.JOIN ? null
                    : lostSignals.ofOwner(Peek.identify(owner), true, List.of(wait.stack()));
        }
        RawSample sample = Sampler.sample(Peek.id(wait.thread()), true);
        LostSignals.Match match = sample == null || sample.epoch() != wait.epoch() ? null
                : lostSignals.of(sample, frame);
        return match == null ? null : match.evidence();
    }

    private List<StackTraceElement> plainCopy(StackTraceElement[] frames) {
        if (frames == null) {
            return null;
        }
        List<StackTraceElement> stack = List.of(frames);
        List<StackTraceElement> earlier = stacks.putIfAbsent(stack, stack);
        return earlier == null ? stack : earlier;
    }
}
