/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.FileKind;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.util.Progress;

/** Opens a heap dump so that it can be mapped. One that is gzipped or piped is first copied to a private file. */
final class DumpFile {
    private static final int BUFFER_SIZE = 1 << 16;

    private DumpFile() {
    }

    static FileChannel open(Source source, Progress progress) throws IOException, BadInputException {
        try (InputStream raw = new BufferedInputStream(source.openOnce(), BUFFER_SIZE);
                InputStream in = Source.unzipped(raw)) {
            byte[] buffer = new byte[BUFFER_SIZE];
            int length = in.readNBytes(buffer, 0, buffer.length);
            String head = new String(buffer, 0, length, StandardCharsets.ISO_8859_1);
            if (!head.startsWith(Hprof.MAGIC)) {
                throw new BadInputException(source.name() + ": " + whatItIs(head));
            } else if (in == raw && source.regularFile() != null) {
                return FileChannel.open(source.regularFile());
            }
            return source.copyOf(new SequenceInputStream(new ByteArrayInputStream(buffer, 0, length), in),
                    copied -> progress.show(() -> "unpacking the dump, " + Words.size(copied) + " so far"));
        }
    }

    private static String whatItIs(String head) {
        if (head.isEmpty()) {
            return "is empty";
        } else if (head.contains("Full thread dump") || head.contains("\"threadDump\"")) {
            return "is a thread dump; give a heap dump, and this file with --threads";
        }
        return FileKind.of(head).map(kind -> kind.mistakenFor("a heap dump"))
                .orElse("is not a heap dump in the HPROF format, such as jcmd PID GC.heap_dump FILE writes");
    }
}
