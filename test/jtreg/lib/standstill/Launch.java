/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

/** A jtreg driver: runs its arguments as {@link Jvm#detecting(String...)} does, and expects status 0. */
public final class Launch {
    private Launch() {
    }

    public static void main(String... arguments) throws Exception {
        try (Jvm jvm = Jvm.detecting(arguments)) {
            jvm.expectExit(0);
        }
    }
}
