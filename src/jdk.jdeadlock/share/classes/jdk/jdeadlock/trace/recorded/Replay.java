/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * One reading of a trace. The file has each thread's records in runs, and this merges them by their numbers. A mark
 * says that every record up to a number has come, so what follows the last mark may have holes, and is dropped.
 */
final class Replay {
    private enum Block { NONE, TEXT, CLASS, FRAMES, EVENTS, MARK, END }

    private static final Block[] BLOCKS = Block.values();
    /** The recorder writes a mark after 8 MiB, and then empties 4 KiB a thread. */
    private static final long MAX_UNHANDLED = 256L << 20;
    private static final int RUN_OVERHEAD = 64;

    private final Sites sites;
    private final Translator translator;
    private final PriorityQueue<RecordedThread> pending = new PriorityQueue<>(Comparator.comparingLong(t -> t.number));
    private long unhandled;

    Replay(Sites sites, Translator translator) {
        this.sites = sites;
        this.translator = translator;
    }

    /** Returns whether the trace goes on to the end of its run. */
    boolean run(Batches batches) throws IOException, Damage {
        boolean ended = false;
        for (Bytes batch = batches.next(); batch != null; batch = batches.next()) {
            while (batch.remaining() > 0) {
                if (ended) {
                    throw batch.damage("more follows the end of the trace");
                }
                switch (BLOCKS[batch.below(BLOCKS.length, "kind of block")]) {
                    case TEXT -> sites.readText(batch);
                    case CLASS -> sites.readClass(batch);
                    case FRAMES -> sites.readFrames(batch);
                    case EVENTS -> readEvents(batch);
                    case MARK -> handleUpTo(batch.number());
                    case END -> ended = true;
                    default -> throw batch.damage("0 is no kind of block");
                }
            }
        }
        translator.finish();
        return ended;
    }

    private void readEvents(Bytes block) throws Damage {
        RecordedThread thread = translator.thread(block.number());
        Bytes records = block.string();
        if (records.remaining() == 0) {
            throw block.damage("a run of records is empty");
        }
        unhandled += records.remaining() + RUN_OVERHEAD;
        if (unhandled > MAX_UNHANDLED) {
            throw block.damage("too many records without a mark");
        }
        thread.add(records);
        if (!thread.isPending && advance(thread)) {
            pending.add(thread);
        }
    }

    private void handleUpTo(long mark) throws Damage {
        while (!pending.isEmpty() && pending.peek().number <= mark) {
            RecordedThread thread = pending.remove();
            long limit = pending.isEmpty() ? mark : Math.min(mark, pending.peek().number);
            do {
                translator.handle(thread);
            } while (advance(thread) && thread.number <= limit);
            if (thread.isPending) {
                pending.add(thread);
            }
        }
    }

    /** Moves to the thread's next numbered record, if it has come. An unlock goes right after the record before it. */
    private boolean advance(RecordedThread thread) throws Damage {
        thread.isPending = false;
        for (Bytes records; !thread.isPending && (records = thread.next()) != null; ) {
            int before = records.remaining();
            Kind kind = Kind.read(records);
            if (kind.isNumbered()) {
                thread.readNumbered(kind, records, sites.size());
            } else if (kind == Kind.NAME) {
                thread.name = records.text();
            } else {
                translator.unlock(thread, records.number(), kind == Kind.READ_UNLOCK);
            }
            unhandled -= before - records.remaining() + (records.remaining() == 0 ? RUN_OVERHEAD : 0);
        }
        return thread.isPending;
    }
}
