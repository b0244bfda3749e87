/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.TraceFile;
import jdk.jdeadlock.trace.TraceInput;
import jdk.jdeadlock.trace.foreign.RapidBinTrace;
import jdk.jdeadlock.trace.foreign.StdTrace;
import jdk.jdeadlock.trace.recorded.RecordedTrace;

/** Opens a trace, and tells its format from its first bytes. */
public final class TraceFiles {
    private static final int HEAD_SIZE = 64;
    private static final String UTF_16 = "this is UTF-16 text; save it as UTF-8";
    /** How the files begin that are most likely to be given by mistake. */
    private static final Map<String, String> MISTAKES = Map.of(
            "{", "this is JSON, not a trace; for a file of -XX:PartialDeadlockReportFile, use jdeadlock report",
            "\037\213", "this is a gzip file; unpack it first",
            "PK\3\4", "this is a zip or jar file, not a trace",
            "\312\376\272\276", "this is a class file, not a trace; record a run with -XX:DeadlockTraceFile",
            "FLR\0", "this is a flight recording, not a trace; record a run with -XX:DeadlockTraceFile",
            "\377\376", UTF_16,
            "\376\377", UTF_16);

    private TraceFiles() {
    }

    /** Reads little of the file: most damage is found by the first replay. */
    public static Trace open(Path path) throws BadInputException {
        TraceFile file = new TraceFile(path, sizeOf(path));
        String head = head(file);
        if (head.startsWith(RecordedTrace.MAGIC)) {
            return new RecordedTrace(file);
        }
        for (Map.Entry<String, String> mistake : MISTAKES.entrySet()) {
            if (head.startsWith(mistake.getKey())) {
                throw file.damaged(0, mistake.getValue());
            }
        }
        // RapidBin has no magic number, but the high bytes of its counts are zero, and text has no such bytes.
        return head.indexOf('\0') >= 0 ? new RapidBinTrace(file) : new StdTrace(file);
    }

    /** Opens one or more traces as one. */
    public static Trace open(List<Path> paths) throws BadInputException {
        List<Trace> runs = new ArrayList<>();
        for (Path path : paths) {
            runs.add(open(path));
        }
        return runs.size() == 1 ? runs.get(0) : new JoinedTrace(paths, runs);
    }

    private static long sizeOf(Path path) throws BadInputException {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException e) {
            throw TraceFile.unreadable(path, e);
        }
        if (attributes.isDirectory()) {
            throw new BadInputException(path + ": is a folder; name the traces in it");
        } else if (!attributes.isRegularFile()) {
            throw new BadInputException(path + ": is a pipe or a device, but a trace is read several times;"
                    + " save it to a file first");
        } else if (attributes.size() == 0) {
            throw new TraceFile(path, 0).damaged(0, "the file is empty");
        }
        return attributes.size();
    }

    /** Returns the first bytes, each as one character. */
    private static String head(TraceFile file) throws BadInputException {
        byte[] head = new byte[(int) Math.min(file.size(), HEAD_SIZE)];
        try (TraceInput in = new TraceInput(file)) {
            in.read(head, head.length);
        }
        return new String(head, StandardCharsets.ISO_8859_1);
    }
}
