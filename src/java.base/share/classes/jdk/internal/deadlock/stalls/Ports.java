/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.HashSet;
import java.util.Set;
import jdk.internal.deadlock.vm.Descriptor;

/** The ports on which this process listens, as of one look. Servers open them early, so their descriptors are low. */
final class Ports {
    private static final int DESCRIPTORS = 1024;

    private Set<Integer> ports;

    /** Returns whether a client has opened this connection. */
    boolean isAccepted(Descriptor socket) {
        if (socket.kind() != Descriptor.SOCKET || socket.localPort() < 0) {
            return false;
        }
        if (ports == null) {
            ports = new HashSet<>();
            for (int fd = 0; fd < DESCRIPTORS; fd++) {
                Descriptor descriptor = Descriptor.of(fd);
                if (descriptor.kind() == Descriptor.LISTENER) {
                    ports.add(descriptor.localPort());
                }
            }
        }
        return ports.contains(socket.localPort());
    }

    void forget() {
        ports = null;
    }
}
