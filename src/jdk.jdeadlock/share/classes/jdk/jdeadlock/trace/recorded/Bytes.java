/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the numbers and strings in a piece of a trace file. */
final class Bytes {
    /** No number is this large, so that an identity has room for its channel. */
    private static final int NUMBER_BITS = 56;
    private static final int MAX_TEXT = 0xFFFF;

    private final byte[] bytes;
    private final long start;
    private int next;

    Bytes(byte[] bytes, long offsetInFile) {
        this.bytes = bytes;
        this.start = offsetInFile;
    }

    int remaining() {
        return bytes.length - next;
    }

    Damage damage(String what) {
        return new Damage(start + next, what);
    }

    long number() throws Damage {
        long value = 0;
        for (int shift = 0; shift < NUMBER_BITS && next < bytes.length; shift += 7) {
            byte part = bytes[next++];
            value |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return value;
            }
        }
        throw damage("a number has no end");
    }

    int below(int limit, String what) throws Damage {
        long value = number();
        if (value >= limit) {
            throw damage(value + " is no " + what);
        }
        return (int) value;
    }

    /** Returns a copy of the string of bytes that comes next. */
    Bytes string() throws Damage {
        long length = number();
        if (length > remaining()) {
            throw damage("a string runs past the end of its block");
        }
        next += (int) length;
        return new Bytes(Arrays.copyOfRange(bytes, next - (int) length, next), start + next - length);
    }

    /** Returns the next string, which is in the VM's modified UTF-8. A long name may end in half a character. */
    String text() throws Damage {
        byte[] text = string().bytes;
        if (text.length > MAX_TEXT) {
            throw damage("a text is too long");
        }
        byte[] counted = ByteBuffer.allocate(Short.BYTES + text.length).putShort((short) text.length).put(text).array();
        try {
            return new DataInputStream(new ByteArrayInputStream(counted)).readUTF();
        } catch (IOException e) {
            return new String(text, StandardCharsets.UTF_8);
        }
    }
}
