/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds a trace in the STD format, and converts it to RapidBin. */
final class Std {
    static final int HEADER_SIZE = 18;

    private static final List<String> CODES = List.of("acq", "rel", "r", "w", "fork", "join", "begin", "end", "req",
            "branch");

    private final List<String> lines = new ArrayList<>();

    /** Adds the events, which spaces separate. */
    Std add(String events) {
        lines.addAll(List.of(events.strip().split("\\s+")));
        return this;
    }

    /** The thread takes one lock at the location, and the other inside it at the next. */
    Std nest(int thread, int outer, int inner, int location) {
        return add("T%1$d|acq(L%2$d)|%4$d T%1$d|acq(L%3$d)|%5$d T%1$d|rel(L%3$d)|0 T%1$d|rel(L%2$d)|0"
                .formatted(thread, outer, inner, location, location + 1));
    }

    /** Threads 1 and 2 take this lock and the next in opposite orders. */
    Std inversion(int lock, int location) {
        return nest(1, lock, lock + 1, location).nest(2, lock + 1, lock, location + 2);
    }

    String text() {
        return String.join("\n", lines) + '\n';
    }

    Path write(String name) throws IOException {
        return Files.writeString(Path.of(name), text());
    }

    /** The header's counts of threads, locks and variables are wrong, as they may be in real traces. */
    byte[] rapidBin() {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_SIZE + Long.BYTES * lines.size());
        bytes.putShort((short) 1).putInt(Integer.MAX_VALUE).putInt(0).putLong(lines.size());
        for (String line : lines) {
            String[] parts = line.replaceAll("[TLV)]", "").split("[|(]");
            bytes.putLong(Long.parseLong(parts[0]) | (long) CODES.indexOf(parts[1]) << 10
                    | Long.parseLong(parts[2]) << 14 | Long.parseLong(parts[3]) << 48);
        }
        return bytes.array();
    }
}
