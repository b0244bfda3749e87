/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** Cuts what follows the header of a trace into its batches, and checks each. */
final class Batches {
    private static final int HEAD_SIZE = 2 * Integer.BYTES;
    private static final int MAX_SIZE = 256 * 1024;

    private final InputStream in;
    private final long end;
    private long offset;

    Batches(InputStream in, long offset, long end) {
        this.in = in;
        this.end = end;
        this.offset = offset;
    }

    /** Returns where the last whole batch ends. */
    long offset() {
        return offset;
    }

    /** Returns the next batch, or null if the file ends before that batch does. */
    Bytes next() throws IOException, Damage {
        ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_SIZE));
        if (offset + HEAD_SIZE > end || head.remaining() < HEAD_SIZE) {
            return null;
        }
        int size = head.getInt();
        if (size <= 0 || size > MAX_SIZE) {
            throw new Damage(offset, "a batch cannot have " + size + " bytes");
        }
        byte[] batch = new byte[size];
        if (offset + HEAD_SIZE + size > end || in.readNBytes(batch, 0, size) < size) {
            return null;
        }
        CRC32 checksum = new CRC32();
        checksum.update(batch);
        if ((int) checksum.getValue() != head.getInt()) {
            throw new Damage(offset, "the " + size + " bytes of this batch do not match their checksum");
        }
        offset += HEAD_SIZE + size;
        return new Bytes(batch, offset - size);
    }
}
