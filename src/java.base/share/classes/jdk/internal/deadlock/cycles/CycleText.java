/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Peek;

/** Describes a deadlock whose members have been captured. */
final class CycleText {
    /** The stack of another thread, in the form that every logger prints. */
    static final class Stack extends Throwable {
        @java.io.Serial
        private static final long serialVersionUID = 1L;

        Stack(String thread, StackTraceElement[] frames) {
            super("Stack of " + thread, null, false, true);
            setStackTrace(frames);
        }

        @Override
        public Throwable fillInStackTrace() {
            return this;
        }

        @Override
        public String toString() {
            return getMessage();
        }
    }

    private final List<Candidate> members;
    /** For each member, the locks that other members want from it, and then its monitors. */
    private final Map<Thread, List<String>> held = new IdentityHashMap<>();

    CycleText(List<Candidate> members) {
        this.members = members;
        for (Candidate member : members) {
            held.put(member.thread, new ArrayList<>());
        }
        for (Candidate member : members) {
            if (member.kind != Wait.JOIN && !member.isBehindWriter) {
                for (Thread owner : member.owners) {
                    addHeld(owner, nameOf(member, member.isReadLocked));
                }
            }
        }
        for (Candidate member : members) {
            for (Object monitor : member.stack.monitors()) {
                addHeld(member.thread, Peek.describe(monitor).monitorName());
            }
        }
    }

    private void addHeld(Thread owner, String name) {
        List<String> names = held.get(owner);
        if (names != null && !names.contains(name)) {
            names.add(name);
        }
    }

    /** Returns a headline, and a line for each thread. */
    String message() {
        StringBuilder text = new StringBuilder(headline());
        for (Candidate member : members) {
            text.append("\n  ").append(line(member));
        }
        return text.toString();
    }

    Throwable[] stacks() {
        Throwable[] stacks = new Throwable[members.size()];
        for (int i = 0; i < stacks.length; i++) {
            Candidate member = members.get(i);
            stacks[i] = new Stack(Escapes.forTerminal(quoted(member.thread)), member.stack.frames());
        }
        return stacks;
    }

    /** Returns the text for standard error, when no exception carries it. */
    String report() {
        StringBuilder text = new StringBuilder(headline()).append(", and no wait in it can throw\n");
        for (Candidate member : members) {
            text.append("  ").append(line(member)).append('\n');
            for (StackTraceElement frame : member.stack.frames()) {
                text.append("      at ").append(Escapes.forTerminal(frame.toString())).append('\n');
            }
        }
        return text.toString();
    }

    private String headline() {
        return members.size() > 1 ? "Deadlock of " + Words.count(members.size(), "thread")
                : members.get(0).endedOwner != null ? "Deadlock on a lock whose owner has ended"
                : "Deadlock of a thread with itself";
    }

    private String line(Candidate member) {
        StringBuilder line = new StringBuilder(quoted(member.thread));
        List<String> names = held.get(member.thread);
        if (!names.isEmpty()) {
            line.append(" holds ").append(String.join(", ", names)).append(" and");
        }
        if (member.kind == Wait.JOIN) {
            line.append(" waits for ").append(quoted((Thread) member.blocker)).append(" to end");
        } else {
            line.append(" wants ").append(nameOf(member, member.wantsToRead()))
                    .append(member.isBehindWriter ? ", queued behind " : ", held by ").append(owners(member));
        }
        return Escapes.forTerminal(line.toString());
    }

    private String owners(Candidate member) {
        if (member.endedOwner != null && members.size() == 1) {
            return Words.quoted(member.endedOwner) + ", which has ended";
        }
        List<ThreadId> owners = new ArrayList<>();
        for (Thread owner : member.owners) {
            if (held.containsKey(owner)) {
                owners.add(Peek.identify(owner));
            }
        }
        return Words.names(owners);
    }

    private static String nameOf(Candidate member, boolean read) {
        return switch (member.kind) {
            case Wait.PARK -> Peek.lock(member.blocker).name(read);
            case Wait.CLASS_INIT -> "initialization of class " + ((Class<?>) member.blocker).getName();
            default -> Peek.describe(member.blocker).monitorName();
        };
    }

    private static String quoted(Thread thread) {
        return Words.quoted(Peek.identify(thread));
    }
}
