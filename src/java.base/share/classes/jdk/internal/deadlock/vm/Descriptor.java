/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.io.FileDescriptor;
import java.nio.charset.StandardCharsets;
import jdk.internal.access.SharedSecrets;

/**
 * What the kernel says of a file descriptor (descriptorFacts.cpp). A number that is not known is -1.
 *
 * @param kind {@link #PIPE}, {@link #SOCKET}, {@link #LISTENER}, or 0
 * @param name a socket's peer, or a file's path; may be empty
 * @param unread the bytes that wait to be read
 * @param unsent the bytes that a socket's peer has not taken
 * @param capacity the size of a pipe
 * @param sinceSent the milliseconds since a TCP socket sent data
 * @param sinceReceived the same for receiving
 * @param localPort a socket's port
 */
public record Descriptor(int fd, int kind, String name, long unread, long unsent, long capacity, long sinceSent,
                         long sinceReceived, int localPort) {
    public static final int PIPE = 1;
    public static final int SOCKET = 2;
    public static final int LISTENER = 3;

    public static Descriptor of(int fd) {
        long[] facts = new long[7];
        String name = new String(Sampler.describe(fd, facts), StandardCharsets.UTF_8);
        return new Descriptor(fd, (int) facts[0], name, facts[1], facts[2], facts[3], facts[4], facts[5],
                (int) facts[6]);
    }

    /** Returns the descriptor that a stream or channel uses, or null. */
    public static Descriptor behind(Object stream) {
        for (Object object : Nearby.search(new Object[] {stream}, 3, 64).objects()) {
            if (object instanceof FileDescriptor descriptor) {
                int fd = SharedSecrets.getJavaIOFileDescriptorAccess().get(descriptor);
                return fd < 0 ? null : of(fd);
            }
        }
        return null;
    }
}
