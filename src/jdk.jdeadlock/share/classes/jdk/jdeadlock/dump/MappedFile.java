/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A file of any size in mapped memory, with numbers in network order. It stays readable after the file is deleted. */
final class MappedFile {
    private static final int SHIFT = 30;
    private static final int MASK = (1 << SHIFT) - 1;

    /** Each window overlaps the next by the longest number. */
    private final ByteBuffer[] windows;
    private final long size;

    MappedFile(FileChannel channel) throws IOException {
        size = channel.size();
        windows = new ByteBuffer[(int) (size >>> SHIFT) + 1];
        for (int i = 0; i < windows.length; i++) {
            long start = (long) i << SHIFT;
            windows[i] = channel.map(FileChannel.MapMode.READ_ONLY, start, Math.min(size - start, MASK + Long.BYTES));
        }
    }

    long size() {
        return size;
    }

    private ByteBuffer window(long position, int length) {
        if (position > size - length) {
            throw new DamagedDumpException("a record reaches beyond the end", position);
        }
        return windows[(int) (position >>> SHIFT)];
    }

    int u1(long position) {
        return window(position, Byte.BYTES).get((int) position & MASK) & 0xff;
    }

    int u2(long position) {
        return window(position, Character.BYTES).getChar((int) position & MASK);
    }

    int s4(long position) {
        return window(position, Integer.BYTES).getInt((int) position & MASK);
    }

    long u4(long position) {
        return Integer.toUnsignedLong(s4(position));
    }

    long s8(long position) {
        return window(position, Long.BYTES).getLong((int) position & MASK);
    }

    byte[] bytes(long position, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) u1(position + i);
        }
        return bytes;
    }
}
