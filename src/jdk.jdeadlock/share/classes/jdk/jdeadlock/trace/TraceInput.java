/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import jdk.jdeadlock.read.BadInputException;

/** Reads a trace's bytes through a buffer, big-endian. Any failure, and reading past the end, names its offset. */
public final class TraceInput implements AutoCloseable {
    private static final int BUFFER_SIZE = 1 << 16;

    private final TraceFile file;
    private final FileChannel channel;
    private final byte[] bytes = new byte[BUFFER_SIZE];
    private final ByteBuffer view = ByteBuffer.wrap(bytes);
    /** The offset in the file of the buffer's first byte. */
    private long start;
    private int position;
    private int limit;

    public TraceInput(TraceFile file) throws BadInputException {
        this.file = file;
        try {
            channel = file.unzipped() != null ? file.unzipped() : FileChannel.open(file.path());
        } catch (IOException e) {
            throw TraceFile.unreadable(file.path(), e);
        }
    }

    /** Returns the offset of the next byte. */
    public long offset() {
        return start + position;
    }

    public long remaining() {
        return file.size() - offset();
    }

    public void seek(long offset) {
        if (offset >= start && offset <= start + limit) {
            position = (int) (offset - start);
        } else {
            start = offset;
            position = 0;
            limit = 0;
        }
    }

    /** Returns the next byte, from 0 to 255. */
    public int readByte() throws BadInputException {
        return bytes[take(1)] & 0xff;
    }

    public int readInt() throws BadInputException {
        return view.getInt(take(Integer.BYTES));
    }

    public long readLong() throws BadInputException {
        return view.getLong(take(Long.BYTES));
    }

    /** Fills the start of the array. */
    public void read(byte[] into, int length) throws BadInputException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, BUFFER_SIZE);
            System.arraycopy(bytes, take(count), into, done, count);
            done += count;
        }
    }

    /** Consumes so many bytes, and returns where they are in the buffer. */
    private int take(int count) throws BadInputException {
        if (limit - position < count) {
            refill(count);
        }
        position += count;
        return position - count;
    }

    private void refill(int needed) throws BadInputException {
        if (remaining() < needed) {
            throw file.damaged(offset(), "the trace is cut off");
        }
        start = offset();
        position = 0;
        ByteBuffer room = ByteBuffer.wrap(bytes, 0, (int) Math.min(BUFFER_SIZE, remaining()));
        try {
            while (room.position() < needed) {
                if (channel.read(room, start + room.position()) < 0) {
                    throw file.damaged(start + room.position(), "the file became shorter while it was being read");
                }
            }
        } catch (IOException e) {
            throw TraceFile.unreadable(file.path(), e);
        }
        limit = room.position();
    }

    @Override
    public void close() throws BadInputException {
        try {
            if (channel != file.unzipped()) {
                channel.close();
            }
        } catch (IOException e) {
            throw TraceFile.unreadable(file.path(), e);
        }
    }
}
