/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.FileKind;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.TraceFile;

/** A file that {@code -XX:DeadlockTraceFile} wrote. docs/internals/traces.md has the format. */
public final class RecordedTrace implements Trace {
    /** What such a file begins with. */
    private static final String MAGIC = FileKind.TRACE.magic();

    private static final int VERSION = 2;
    private static final int HEADER_SIZE = MAGIC.length() + Integer.BYTES;

    private final TraceFile file;
    private Sites sites = new Sites();
    private List<String> gaps = List.of();

    public RecordedTrace(TraceFile file) {
        this.file = file;
    }

    @Override
    public void replay(EventSink sink) throws BadInputException {
        replay(sink, (unit, thread, isTask) -> { });
    }

    private void replay(EventSink sink, Units.Listener listener) throws BadInputException {
        try (InputStream in = file.open()) {
            readHeader(in);
            sites = new Sites();
            Batches batches = new Batches(in, HEADER_SIZE, file.size());
            boolean isWhole = new Replay(sites, new Translator(sites, sink, listener)).run(batches);
            gaps = isWhole ? List.of() : List.of("The trace breaks off at offset " + batches.offset()
                    + ": the JVM was killed, is still running, or could not write. The rest is not covered.");
        } catch (Damage e) {
            throw file.damaged(e.offset, e.getMessage());
        } catch (IOException e) {
            throw TraceFile.unreadable(file.path(), e);
        }
    }

    private void readHeader(InputStream in) throws IOException, Damage {
        byte[] header = in.readNBytes(HEADER_SIZE);
        if (header.length < HEADER_SIZE || !new String(header, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw new Damage(0, "the header is not whole");
        }
        int version = ByteBuffer.wrap(header).getInt(MAGIC.length());
        if (version < 1 || version > VERSION) {
            throw new Damage(MAGIC.length(), "the format version is " + version + ", and this jdeadlock reads 1 to "
                    + VERSION);
        }
    }

    @Override
    public List<StackTraceElement> stack(int site) {
        return sites.stack(site);
    }

    @Override
    public List<StackTraceElement> stackOnThread(int site) {
        return sites.stack(sites.withoutOrigin(site));
    }

    @Override
    public boolean isEndOfHolder(long signal) {
        return Channel.ABANDONED.has(signal);
    }

    @Override
    public Names names(Set<Integer> units, Set<Long> objects) throws BadInputException {
        record Runner(RecordedThread thread, boolean isTask) {
        }
        Map<Integer, Runner> runners = new HashMap<>();
        Map<Long, String> classes = new HashMap<>();
        replay((op, unit, operand, count, site) -> {
            if (op != Op.FORK && op != Op.JOIN && op != Op.TRY_JOIN && objects.contains(operand)) {
                String part = Channel.CLASS.has(operand) ? "the initialization of " : "";
                classes.putIfAbsent(operand, part + sites.className(site));
            }
        }, (unit, thread, isTask) -> {
            if (units.contains(unit)) {
                runners.put(unit, new Runner(thread, isTask));
            }
        });
        objects.forEach(object -> classes.putIfAbsent(object, sites.className(0)));

        // A thread's name comes with its first record, which may be after its start.
        Map<Integer, Names.Unit> named = new HashMap<>();
        runners.forEach((unit, by) -> named.put(unit, new Names.Unit(by.thread.name, by.thread.id, by.isTask)));
        return new Names(named, classes);
    }

    @Override
    public List<String> gaps() {
        return gaps;
    }
}
