/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.Descriptor;
import jdk.internal.deadlock.vm.Peek;

/**
 * The read, write or connect that a thread is in.
 *
 * @param verb {@code read}, {@code write} or {@code connect}
 */
record Transfer(Descriptor descriptor, String verb, boolean hasTimeout) {
    private static final int PIPE_BUF = 4096;

    /** Returns null if the frames show none. The sample needs roots. */
    static Transfer of(Sample sample) {
        String verb = null;
        boolean hasTimeout = false;
        Descriptor descriptor = null;
        for (int i = 0; sample.isInNative() && sample.raw.roots() != null && i < sample.top; i++) {
            String method = sample.stack.get(i).getMethodName();
            hasTimeout |= method.startsWith("timed");
            verb = verb != null ? verb : method.startsWith("read") || method.endsWith("Read") ? "read"
                    : method.startsWith("write") || method.endsWith("Write") ? "write"
                    : method.startsWith("connect") ? "connect" : null;
            Object receiver = sample.raw.receiver(i);
            descriptor = descriptor == null && receiver instanceof Closeable ? Descriptor.behind(receiver) : descriptor;
        }
        return verb == null || descriptor == null ? null : new Transfer(descriptor, verb, hasTimeout);
    }

    boolean isRead() {
        return verb.equals("read");
    }

    boolean readsStandardInput() {
        return descriptor.fd() == 0;
    }

    /** Returns whether the peer has said nothing since the last data went out to it. */
    boolean awaitsReply() {
        return descriptor.sinceSent() <= descriptor.sinceReceived();
    }

    /** Returns {@code one read from 10.0.0.5:5432}. */
    String phrase() {
        String peer = descriptor.kind() == Descriptor.PIPE ? "a pipe"
                : descriptor.name().isEmpty() ? "a socket" : descriptor.name();
        return "one " + verb + (isRead() ? " from " : " to ") + peer;
    }

    /** The subject is the start of a sentence. */
    Evidence evidence(String subject, long millis) {
        String text = subject + " has been in " + phrase() + " for at least " + Words.duration(millis)
                + (descriptor.kind() == Descriptor.SOCKET ? ", with no timeout." : ".");
        if (!isRead() && descriptor.kind() == Descriptor.PIPE) {
            text += " The pipe " + fill(descriptor);
        } else if (verb.equals("write") && descriptor.unsent() > 0) {
            text += " The peer has yet to take " + Words.size(descriptor.unsent()) + '.';
        } else if (isRead() && descriptor.sinceSent() >= 0) {
            text += " The socket has sent no data for " + Words.duration(descriptor.sinceSent())
                    + ", and received none for " + Words.duration(descriptor.sinceReceived()) + '.';
        }
        return new Evidence(Evidence.IO, text);
    }

    private static String fill(Descriptor pipe) {
        return (pipe.unread() + PIPE_BUF > pipe.capacity() ? "is full: it " : "") + "holds "
                + Words.count(pipe.unread(), "byte") + " that nobody has read, of at most "
                + Words.number(pipe.capacity()) + '.';
    }

    /** Returns the child processes that a thread waits for, or has in hand. */
    static List<Object> childrenOf(Sample sample) {
        List<Object> children = new ArrayList<>();
        for (Object root : sample.raw.roots()) {
            if (Peek.isA(root, "java.lang.ProcessImpl") && !Identities.contains(children, root)) {
                children.add(root);
            }
        }
        return children;
    }

    /** Returns null unless one of the child's pipes is so full that a write may block. */
    static Evidence ofUnreadOutput(Object child) {
        for (String stream : List.of("stdout", "stderr")) {
            Descriptor pipe = Descriptor.behind(Peek.field(child, "java.lang.ProcessImpl", stream));
            if (pipe != null && pipe.kind() == Descriptor.PIPE && 2 * pipe.unread() >= pipe.capacity()) {
                return new Evidence(Evidence.IO, "The pipe for the standard "
                        + (stream.equals("stdout") ? "output" : "error") + " of the child process "
                        + Peek.processId(child) + ' ' + fill(pipe));
            }
        }
        return null;
    }
}
