/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

import java.io.IOException;
import java.nio.file.Path;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;

/**
 * The file of a trace.
 *
 * @param size its length when it was opened; what a running JVM appends later is ignored, so that all replays agree
 */
public record TraceFile(Path path, long size) {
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
