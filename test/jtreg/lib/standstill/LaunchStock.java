/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.stream.Stream;

/** A jtreg driver: takes a {@link Stock}, {@code platform} or {@code virtual}, and arguments. Expects status 0. */
public final class LaunchStock {
    /** A virtual thread that initializes a class is pinned. */
    private static final int CARRIERS = 200;

    private LaunchStock() {
    }

    public static void main(String... arguments) throws Exception {
        Stock stock = Stock.valueOf(arguments[0]);
        if (!stock.isInstalled()) {
            return;
        }
        Stream<String> options = !arguments[1].equals("virtual") ? Stream.of() : Stream.of("-Dvirtual=true",
                "-Djdk.virtualThreadScheduler.parallelism=" + CARRIERS,
                "--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED");
        try (Jvm jvm = Jvm.of(stock, Stream.concat(options, Stream.of(arguments).skip(2)).toArray(String[]::new))) {
            jvm.expectExit(0);
        }
    }
}
