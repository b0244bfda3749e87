/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.FileKind;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.TraceFile;
import jdk.jdeadlock.trace.TraceInput;
import jdk.jdeadlock.trace.foreign.RapidBinTrace;
import jdk.jdeadlock.trace.foreign.StdTrace;
import jdk.jdeadlock.trace.recorded.RecordedTrace;

/** Opens a trace, and tells its format from its first bytes. */
public final class TraceFiles {
    private static final String GZIP = "\037\213";
    private static final List<String> UTF_16 = List.of("\377\376", "\376\377");

    private TraceFiles() {
    }

    /** Reads little of the file: most damage is found by the first replay. */
    public static Trace open(Path path) throws BadInputException {
        TraceFile plain = new TraceFile(path, sizeOf(path), null);
        TraceFile file = head(plain).startsWith(GZIP) ? unzipped(path) : plain;
        String head = head(file);
        Optional<FileKind> kind = FileKind.of(head);
        if (kind.equals(Optional.of(FileKind.TRACE))) {
            return new RecordedTrace(file);
        } else if (kind.isPresent()) {
            throw new BadInputException(path + ": " + kind.get().mistakenFor("a trace"));
        } else if (UTF_16.stream().anyMatch(head::startsWith)) {
            throw file.damaged(0, "this is UTF-16 text; save it as UTF-8");
        } else if (head.isEmpty()) {
            throw file.damaged(0, "the file is empty");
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

    /** A heap dump is refused before its gigabytes are unpacked. */
    private static TraceFile unzipped(Path path) throws BadInputException {
        Source source = new Source(path.toAbsolutePath().toString());
        try (InputStream in = Source.unzipped(new BufferedInputStream(source.openOnce()))) {
            if (Source.kindOf(in).equals(Optional.of(FileKind.HEAP_DUMP))) {
                throw new BadInputException(path + ": " + FileKind.HEAP_DUMP.mistakenFor("a trace"));
            }
            FileChannel copy = source.copyOf(in, copied -> { });
            return new TraceFile(path, copy.size(), copy);
        } catch (IOException e) {
            throw TraceFile.unreadable(path, e);
        }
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
        }
        return attributes.size();
    }

    /** Returns the first bytes, each as one character. */
    private static String head(TraceFile file) throws BadInputException {
        byte[] head = new byte[(int) Math.min(file.size(), FileKind.HEAD_SIZE)];
        try (TraceInput in = new TraceInput(file)) {
            in.read(head, head.length);
        }
        return new String(head, StandardCharsets.ISO_8859_1);
    }
}
