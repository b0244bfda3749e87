/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;

/**
 * The file of a trace.
 *
 * @param size its length when it was opened; what a running JVM appends later is ignored, so that all replays agree
 * @param unzipped the content of a gzipped file, which stays open; else null
 */
public record TraceFile(Path path, long size, FileChannel unzipped) {
    /** Opens the content at its start. Several may read at once. */
    public InputStream open() throws IOException {
        return unzipped == null ? Files.newInputStream(path) : new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = unzipped.read(ByteBuffer.wrap(bytes, offset, length), position);
                position += Math.max(count, 0);
                return count;
            }
        };
    }

    /** Returns the exception for a fault in the content. */
    public BadInputException damaged(long offset, String problem) {
        return new BadInputException(path + ", offset " + offset + ": " + problem);
    }

    /** The same for a file of text. */
    public BadInputException damaged(long offset, long line, String problem) {
        return new BadInputException(path + ", line " + line + ", offset " + offset + ": " + problem);
    }

    public static BadInputException unreadable(Path path, IOException e) {
        return new BadInputException(path + ": cannot read: " + Source.reason(e));
    }
}
