/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.stream.Stream;

/** A jtreg driver: runs its arguments as {@link Jvm#detecting(String...)} does, logs rests, and expects status 0. */
public final class Launch {
    private Launch() {
    }

    public static void main(String... arguments) throws Exception {
        String[] all = Stream.concat(Stream.of(Evidence.LOG_RESTS), Stream.of(arguments)).toArray(String[]::new);
        try (Jvm jvm = Jvm.detecting(all)) {
            jvm.expectExit(0);
        }
    }
}
