/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.stream.Stream;

/** A jtreg driver: runs its arguments as {@link Jvm#detecting(String...)} does, logs rests, and expects status 0. */
public final class Launch {
    /** A slow run would get hints, and the check for their paths could overtake the tracer that is being tested. */
    private static final String LATE_HINTS = "-XX:LongWaitThreshold=86400000";

    private Launch() {
    }

    public static void main(String... arguments) throws Exception {
        Stream<String> all = Stream.concat(Stream.of(Evidence.LOG_RESTS, LATE_HINTS), Stream.of(arguments));
        try (Jvm jvm = Jvm.detecting(all.toArray(String[]::new))) {
            jvm.expectExit(0);
        }
    }
}
