/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

import java.util.function.Consumer;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.TraceFile;
import jdk.jdeadlock.trace.TraceInput;

/**
 * The RapidBin format. Its header counts threads, locks, variables and events. Then each event is 64 bits: from the
 * lowest up, the thread, the operation, the operand and the location.
 */
public final class RapidBinTrace extends ForeignTrace {
    /** The counts before this one are only estimates in real traces, and nothing here needs them. */
    private static final int EVENT_COUNT_OFFSET = 10;
    private static final int HEADER_SIZE = EVENT_COUNT_OFFSET + Long.BYTES;
    private static final int THREAD_BITS = 10;
    private static final int OPERATION_BITS = 4;
    private static final int OPERAND_BITS = 34;
    private static final int LOCATION_BITS = 15;
    private static final Operation[] OPERATIONS = Operation.values();

    public RapidBinTrace(TraceFile file) {
        super(file);
    }

    @Override
    void read(TraceInput in, Translator events, Consumer<String> newGaps) throws BadInputException {
        long count = countEvents(in, newGaps);
        for (long i = 0; i < count; i++) {
            long event = in.readLong();
            int code = (int) bits(event, THREAD_BITS, OPERATION_BITS);
            if (code >= OPERATIONS.length) {
                throw file.damaged(in.offset() - Long.BYTES, "unknown RapidBin operation " + code);
            }
            events.accept(OPERATIONS[code], bits(event, 0, THREAD_BITS),
                    bits(event, THREAD_BITS + OPERATION_BITS, OPERAND_BITS),
                    (int) bits(event, THREAD_BITS + OPERATION_BITS + OPERAND_BITS, LOCATION_BITS));
        }
    }

    /** Reads the header, and compares it with the size of the file. */
    private long countEvents(TraceInput in, Consumer<String> newGaps) throws BadInputException {
        if (file.size() < HEADER_SIZE) {
            throw file.damaged(file.size(), "not a trace, or one that is cut off in its header");
        }
        in.seek(EVENT_COUNT_OFFSET);
        long claimed = in.readLong();
        long count = in.remaining() / Long.BYTES;
        long end = HEADER_SIZE + count * Long.BYTES;
        if (claimed < 0 || claimed >= 1L << 48) {
            throw file.damaged(EVENT_COUNT_OFFSET, "not a trace, or a RapidBin trace with an absurd count of events");
        } else if (count < claimed) {
            throw file.damaged(end, "the RapidBin trace is cut off after " + Words.number(count) + " of its "
                    + Words.count(claimed, "event"));
        } else if (end < file.size()) {
            throw file.damaged(end, "the RapidBin trace ends in the middle of an event");
        } else if (count > claimed) {
            newGaps.accept("The header counts " + Words.count(claimed, "event") + ", but the file has "
                    + Words.number(count) + "; all were read.");
        }
        return count;
    }

    private static long bits(long event, int lowest, int width) {
        return event >>> lowest & (1L << width) - 1;
    }
}
