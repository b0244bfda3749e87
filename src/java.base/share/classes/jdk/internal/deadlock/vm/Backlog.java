/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.util.Arrays;

/** Output that its destination has not taken yet. It holds at most its limit, or one report that is larger. */
public final class Backlog {
    private final int limit;
    private byte[] bytes = new byte[0];

    public Backlog(int limit) {
        this.limit = limit;
    }

    /** Adds all of {@code more} and returns true, or adds nothing. The array must not be changed afterwards. */
    public boolean offer(byte[] more) {
        if (isEmpty()) {
            bytes = more;
        } else if (more.length > 0) {
            if (more.length > limit - bytes.length) {
                return false;
            }
            byte[] joined = Arrays.copyOf(bytes, bytes.length + more.length);
            System.arraycopy(more, 0, joined, bytes.length, more.length);
            bytes = joined;
        }
        return true;
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Drops bytes from the front. */
    public void remove(int count) {
        if (count > 0) {
            bytes = Arrays.copyOfRange(bytes, count, bytes.length);
        }
    }
}
